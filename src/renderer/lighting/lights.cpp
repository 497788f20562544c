#include "renderer/lighting/lights.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bulti::renderer {
namespace {

/// Far above any real light, and low enough that millions of the sharpest highlights at the
/// least distance still add up to a finite float.
constexpr float kMaxIntensity = 1e15F;

/// In metres. Nearer than this, shading no longer tells distances apart.
constexpr float kLeastRange = 1e-3F;

/// Between the cosines of a spot's two angles. Less than glTF's sample code uses, which dims any
/// spot narrower than 2.5 degrees.
constexpr double kLeastConeFade = 1e-5;

constexpr float kWidestCone = 90.0F;

/// In degrees. A wider spot would spread one shadow map too thin, so it gets a cube.
constexpr float kWidestFlatShadow = 60.0F;

/// Lists would cost more than they save on so few lights.
constexpr std::uint32_t kMostWithoutLists = 4;

/// Lists cannot cull a light that reaches everywhere, but they bear any number of them.
constexpr std::uint32_t kMostUnlisted = 256;

hlsl::PunctualLight pack(const Light& light) {
    const glm::dvec3 direction(light.direction);
    hlsl::PunctualLight packed{
        .position = light.position,
        .intensity = glm::clamp(light.color * light.intensity, 0.0F, kMaxIntensity),
        .type = hlsl::kPointLight,
        .direction =
            glm::length(direction) > 0.0 ? glm::vec3(glm::normalize(direction)) : Light{}.direction,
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

bool is_dark(const Light& light) {
    const bool has_no_reach =
        light.type != LightType::Directional && light.range && *light.range <= kLeastRange;
    const bool is_closed = light.type == LightType::Spot && light.angle <= 0.0F;
    return has_no_reach || is_closed || light.color * light.intensity == glm::vec3(0.0F);
}

bool is_wide(const hlsl::PunctualLight& light) {
    return light.shadow_maps != 0 || light.inverse_range < hlsl::kLeastInverseRange;
}

std::uint32_t shadow_maps_of(const Light& light, std::uint32_t viewers) {
    if (light.type == LightType::Directional) {
        return hlsl::kCascades * viewers;
    }
    return light.type == LightType::Spot && light.angle <= kWidestFlatShadow ? 1 : gpu::kCubeFaces;
}

/// lavapipe ends a shader's loops after 65,535 turns in all, and a light takes up to three.
std::uint32_t lights_in_a_turn(std::uint32_t listed, gpu::DeviceType device) {
    constexpr std::uint32_t kSafeTurns = 20'000;
    constexpr std::uint32_t kMost = 16;
    const std::uint32_t needed = std::bit_ceil(divide_rounding_up(listed, kSafeTurns));
    return device == gpu::DeviceType::Software ? std::min(needed, kMost) : 1;
}

hlsl::LightingConstants air_of(const RenderSettings& settings) {
    constexpr float kLeastFogHeight = 0.01F;
    const Fog fog = settings.fog.value_or(Fog{.density = 0.0F});
    return {.ambient = glm::clamp(settings.ambient, 0.0F, kMaxIntensity),
            .surroundings = 1.0F,
            .fog_color = fog.color,
            .fog_density = fog.density,
            .fog_thinning = 1.0F / std::max(fog.height, kLeastFogHeight)};
}

Result<void> append_particle_lights(const Frame& frame, const effects::ParticleLights& particles,
                                    std::uint32_t first, const gpu::BufferView& buffer) {
    constexpr std::uint32_t kGroupSize = 64;
    BULTI_TRY_ASSIGN(
        const gpu::Pipeline pipeline,
        frame.factory.compute("renderer/lighting/lights.hlsl", "append_particle_lights"));
    const hlsl::CountConstants room{.first = first, .count = particles.capacity};
    frame.commands.dispatch({pipeline, {divide_rounding_up(particles.capacity, kGroupSize), 1, 1}},
                            {.constants = {frame.commands.stage_constants(room)},
                             .reads = {particles.lights, particles.count},
                             .writes = {buffer}});
    return {};
}

}  // namespace

std::vector<hlsl::PunctualLight> pack_lights(std::span<const Light> lights, std::uint32_t viewers) {
    std::vector<hlsl::PunctualLight> shadowed;
    std::vector<hlsl::PunctualLight> wide;
    std::vector<hlsl::PunctualLight> rest;  // Usually nearly all, so the others join these.
    rest.reserve(lights.size());
    std::uint32_t shadow_maps = 0;
    for (const Light& light : lights) {
        if (is_dark(light)) {
            continue;
        }
        hlsl::PunctualLight packed = pack(light);
        if (light.shadows) {
            packed.first_shadow = shadow_maps;
            packed.shadow_maps = shadow_maps_of(light, viewers);
            shadow_maps += packed.shadow_maps;
        }
        (light.shadows ? shadowed : is_wide(packed) ? wide : rest).push_back(packed);
    }
    shadowed.insert(shadowed.end(), wide.begin(), wide.end());
    rest.insert(rest.begin(), shadowed.begin(), shadowed.end());
    return rest;
}

Result<Illumination> LightsPass::record(const Frame& frame, const Inputs& inputs) {
    const auto own = static_cast<std::uint32_t>(inputs.lights.size());
    Illumination light{
        .constants = air_of(frame.settings),
        .light_count = own + inputs.particles.capacity,
        .wide_count = static_cast<std::uint32_t>(std::ranges::count_if(inputs.lights, is_wide))};
    if (light.light_count == 0) {
        return light;
    }
    BULTI_TRY_ASSIGN(
        const gpu::BufferView buffer,
        buffer_.get(frame.device(), "lights", light.light_count, sizeof(hlsl::PunctualLight)));
    if (own > 0) {
        frame.commands.upload(buffer, std::as_bytes(inputs.lights));
    }
    if (inputs.particles.capacity > 0) {
        BULTI_TRY(append_particle_lights(frame, inputs.particles, own, buffer));
    }
    light.resources.reads[kLightsSlot] = buffer;

    static_assert(kMaxShadowMaps <= kMostUnlisted, "the lists cannot hold a light with shadows");
    const bool tries_all =
        inputs.method == LightingMethod::Reference ||
        (inputs.method == LightingMethod::Auto && light.light_count <= kMostWithoutLists);
    hlsl::LightingConstants& constants = light.constants;
    constants.count = tries_all ? light.light_count : std::min(light.wide_count, kMostUnlisted);
    constants.first_listed = constants.count;
    constants.listed_count = light.light_count - constants.count;
    light.lights_in_a_turn = lights_in_a_turn(constants.listed_count, frame.device().info().type);
    light.listed_are_points = std::ranges::all_of(
        inputs.lights.subspan(std::min(constants.count, own)),
        [](const hlsl::PunctualLight& listed) { return listed.type == hlsl::kPointLight; });
    return light;
}

}  // namespace bulti::renderer
