// Lights a grid through the view with the same lists and shadows as surfaces, for lit particles.
// Its cost does not grow with their overdraw.
#pragma once

#include "effects/draw/view.h"
#include "renderer/frame/frame_view.h"
#include "renderer/frame/scratch.h"
#include "renderer/lighting/illumination.h"

namespace bulti::renderer {

class LightGridPass {
public:
    struct Inputs {
        const FrameView& view;
        const Illumination& light;
        Bounds particles;  ///< The grid's depth is spent about here.
    };

    [[nodiscard]] Result<effects::ViewLighting> record(const Frame& frame, const Inputs& inputs);

private:
    ScratchTexture light_;
    ScratchTexture direction_;
};

}  // namespace bulti::renderer
