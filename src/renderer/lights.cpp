#include "renderer/lights.h"

#include "gpu/upload.h"
#include "renderer/shader_types.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

/// Far above any real light, and low enough that millions of the sharpest highlights at the
/// least distance still add up to a finite float.
constexpr float kMaxIntensity = 1e15F;

/// In metres. A float cannot place the sides of a larger volume near the camera to within a
/// pixel, and it would fill the screen anyway.
constexpr float kMaxVolumeRange = 1000.0F;

/// In metres. Nearer than this, shading no longer tells distances apart.
constexpr float kLeastRange = 1e-3F;

/// Between the cosines of a spot's two angles. Less than glTF's sample code uses, which dims any
/// spot narrower than 2.5 degrees.
constexpr double kLeastConeFade = 1e-5;

constexpr float kWidestCone = 90.0F;

hlsl::PunctualLight pack(const LightDesc& light) {
    const glm::dvec3 direction(light.direction);
    hlsl::PunctualLight packed{
        .position = light.position,
        .intensity = glm::clamp(light.color * light.intensity, 0.0F, kMaxIntensity),
        .type = hlsl::kPointLight,
        .direction = glm::length(direction) > 0.0 ? glm::vec3(glm::normalize(direction))
                                                  : LightDesc{}.direction,
        .cone_offset = 1.0F};
    if (light.type == LightType::Directional) {
        packed.type = hlsl::kDirectionalLight;
        return packed;
    }
    if (light.range) {
        packed.inverse_range = 1.0F / *light.range;
    }
    if (light.type == LightType::Spot) {
        packed.type = hlsl::kSpotLight;
        packed.cone_angle = glm::radians(std::min(light.angle, kWidestCone));
        const double outer = std::cos(double{packed.cone_angle});
        const double inner = std::cos(glm::radians(double{light.inner_angle}));
        const double scale = 1.0 / std::max(inner - outer, kLeastConeFade);
        packed.cone_scale = static_cast<float>(scale);
        packed.cone_offset = static_cast<float>(-outer * scale);
    }
    return packed;
}

bool is_dark(const LightDesc& light) {
    const bool has_no_reach =
        light.type != LightType::Directional && light.range && *light.range <= kLeastRange;
    const bool is_closed = light.type == LightType::Spot && light.angle <= 0.0F;
    return has_no_reach || is_closed || light.color * light.intensity == glm::vec3(0.0F);
}

bool is_unbounded(const hlsl::PunctualLight& light) {
    return light.inverse_range < 1.0F / kMaxVolumeRange;
}

}  // namespace

Result<Lights> upload_lights(gpu::Device& device, gpu::CommandList& commands,
                             std::span<const LightDesc> lights, const glm::vec3& ambient) {
    const std::uint64_t most = device.info().max_binding_size / sizeof(hlsl::PunctualLight);
    if (lights.size() > most) {
        return fail(
            Code::OverLimit,
            fmt::format("the scene has {} lights, and this device's largest buffer holds {}",
                        lights.size(), most),
            "use fewer lights");
    }
    std::vector<hlsl::PunctualLight> packed;
    for (const LightDesc& light : lights) {
        if (!is_dark(light)) {
            packed.push_back(pack(light));
        }
    }
    const auto first_bounded = std::partition(packed.begin(), packed.end(), is_unbounded);
    Lights uploaded{.count = static_cast<std::uint32_t>(packed.size()),
                    .unbounded_count = static_cast<std::uint32_t>(first_bounded - packed.begin()),
                    .ambient = glm::clamp(ambient, 0.0F, kMaxIntensity)};
    if (packed.empty()) {
        packed.emplace_back();  // Shaders need a buffer to bind, even if they read none of it.
    }
    BULTI_TRY_ASSIGN(uploaded.buffer,
                     gpu::upload_array<hlsl::PunctualLight>(device, commands, "lights", packed));
    return uploaded;
}

}  // namespace bulti::renderer
