// Where a directional light's shadow maps lie.
#pragma once

#include "renderer/frame/frame_view.h"

namespace bulti::renderer {

/// The spheres that a directional light's maps cover for one camera or probe, smallest first. Each
/// is a centre and a radius.
using Cascades = std::array<glm::vec4, hlsl::kCascades>;

/// Along the part of the view that has anything in it, up to `reach` metres away.
[[nodiscard]] Cascades cascades_for(const FrameView& view, const Bounds& scene, float reach);

/// All round a point.
[[nodiscard]] Cascades cascades_around(const glm::vec3& centre, const Bounds& scene, float reach);

/// The distance to the farthest corner; 0 if `bounds` is empty.
[[nodiscard]] float farthest_within(const Bounds& bounds, const glm::vec3& from);

}  // namespace bulti::renderer
