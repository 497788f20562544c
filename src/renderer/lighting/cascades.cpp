#include "renderer/lighting/cascades.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bulti::renderer {
namespace {

/// How far the cascades' ends lean from even steps toward steps of one ratio.
constexpr float kLogarithmicShare = 0.8F;

/// One of eight sizes in each doubling, so that a cascade keeps its texels while things move.
float steady_radius(float radius) {
    constexpr float kSteps = 8.0F;
    return std::exp2(std::ceil(kSteps * std::log2(std::max(radius, 1e-3F))) / kSteps);
}

/// The least sphere round the part of the view between two depths.
glm::vec4 sphere_round(const FrameView& view, float nearest, float farthest) {
    const glm::vec4& lens = view.constants.lens;
    const float slope = glm::length(1.0F / glm::vec2(lens));
    const float middle = 0.5F * (nearest + farthest);
    const bool perspective = view.is_perspective();
    const float depth = perspective ? std::min(middle * (1.0F + slope * slope), farthest) : middle;
    const glm::vec2 axis = -glm::vec2(lens.z, lens.w) / glm::vec2(lens);  // Off 0 under a scissor.
    const float radius = std::hypot(farthest - depth, perspective ? slope * farthest : slope) +
                         (perspective ? glm::length(axis) * (farthest - nearest) : 0.0F);
    const glm::vec4 centre(axis * (perspective ? depth : 1.0F), -depth, 1.0F);
    return {glm::vec3(view.constants.world_from_view * centre), steady_radius(radius)};
}

}  // namespace

Cascades cascades_for(const FrameView& view, const Bounds& scene, float reach) {
    constexpr float kFadeRoom = 1.2F;  // Keeps the last cascade's fade beyond the scene.
    constexpr float kMostRatio = 200.0F;
    const glm::vec2 range = view.depth_range_of(scene);
    // An orthographic camera is as near to one thing as to another, so its reach starts at the
    // first.
    const float limit = reach + (view.is_perspective() ? 0.0F : range.x);
    const float farthest = std::max(std::min(range.y * kFadeRoom, limit), 1e-3F);
    const float nearest = std::min(range.x, 0.5F * farthest);
    const float ratio = farthest / std::max(nearest, farthest / kMostRatio);

    Cascades cascades{};
    float start = nearest;
    for (std::uint32_t index = 0; index < cascades.size(); ++index) {
        const float share = static_cast<float>(index + 1) / hlsl::kCascades;
        const float end =
            glm::mix(glm::mix(nearest, farthest, share), farthest * std::pow(ratio, share - 1.0F),
                     view.is_perspective() ? kLogarithmicShare : 0.0F);
        cascades[index] = sphere_round(view, std::exchange(start, end), end);
    }
    return cascades;
}

Cascades cascades_around(const glm::vec3& centre, const Bounds& scene, float reach) {
    constexpr float kGrowth = 3.0F;
    float radius = steady_radius(std::min(2.0F * farthest_within(scene, centre), reach));
    Cascades cascades{};
    for (std::size_t index = cascades.size(); index > 0; --index) {
        cascades[index - 1] = glm::vec4(centre, std::exchange(radius, radius / kGrowth));
    }
    return cascades;
}

float farthest_within(const Bounds& bounds, const glm::vec3& from) {
    return bounds.empty()
               ? 0.0F
               : glm::length(glm::max(glm::abs(bounds.low - from), glm::abs(bounds.high - from)));
}

}  // namespace bulti::renderer
