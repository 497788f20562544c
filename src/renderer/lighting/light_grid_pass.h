// Lights a grid through the view with the same lists and shadows as surfaces, for lit particles.
// Its cost does not grow with their overdraw. Its cells are about cubes, and it has slices only at
// the depths where there are such particles, so a far one leaves a near one lit as it was.
#pragma once

#include "renderer/frame/frame_view.h"
#include "renderer/frame/scratch.h"
#include "renderer/geometry/drawables.h"
#include "renderer/lighting/illumination.h"

namespace bulti::renderer {

class LightGridPass {
public:
    struct Inputs {
        const FrameView& view;
        const Illumination& light;
        const Drawables& drawables;
        effects::OpaquePass opaque_pass = effects::OpaquePass::Forward;
    };

    [[nodiscard]] Result<effects::ViewLighting> record(const Frame& frame, const Inputs& inputs);

private:
    struct Slices {
        gpu::BufferView shares;  ///< See light_grid.hlsli.
        gpu::BufferView groups;
    };

    /// Sets `lighting.slices`.
    [[nodiscard]] Result<Slices> plan_slices(const Frame& frame, const Inputs& inputs,
                                             gpu::Bindings bindings,
                                             effects::ViewLighting& lighting);

    ScratchBuffer steps_;
    ScratchBuffer shares_;
    ScratchBuffer groups_;
    ScratchTexture slices_;
    ScratchTexture light_;
    ScratchTexture direction_;
};

}  // namespace bulti::renderer
