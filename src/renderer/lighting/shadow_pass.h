// Draws every shadow map of a frame, as layers of one texture.
#pragma once

#include "renderer/lighting/illumination.h"
#include "renderer/scratch.h"
#include "renderer/surfaces/drawables.h"

namespace bulti::renderer {

/// The spheres that a directional light's maps cover for one camera or probe, smallest first. Each
/// is a centre and a radius.
using Cascades = std::array<glm::vec4, hlsl::kCascades>;

/// Along the part of the view that has anything in it, up to `reach` metres away.
[[nodiscard]] Cascades cascades_for(const FrameView& view, const Bounds& scene, float reach);

/// All round a point.
[[nodiscard]] Cascades cascades_around(const glm::vec3& centre, const Bounds& scene, float reach);

class ShadowPass {
public:
    struct Inputs {
        std::span<const hlsl::PunctualLight> lights;
        std::span<const Cascades> viewers;
        const Drawables& drawables;
    };

    /// Adds the maps to `light`.
    [[nodiscard]] Result<void> record(const Frame& frame, const Inputs& inputs,
                                      Illumination& light);

private:
    ScratchTexture depths_;
};

}  // namespace bulti::renderer
