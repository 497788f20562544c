// Draws every shadow map of a frame, as layers of one texture.
#pragma once

#include "renderer/frame/scratch.h"
#include "renderer/geometry/drawables.h"
#include "renderer/lighting/cascades.h"
#include "renderer/lighting/illumination.h"

namespace bulti::renderer {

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
