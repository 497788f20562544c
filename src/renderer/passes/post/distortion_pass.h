// Bends a view's picture by what its distorting particles draw.
#pragma once

#include "renderer/frame/scratch.h"
#include "renderer/geometry/drawables.h"

namespace bulti::renderer {

class DistortionPass {
public:
    struct Inputs {
        const FrameView& view;
        const Drawables& drawables;
        gpu::Texture color;
        gpu::Texture depth;  ///< May be null.
    };

    [[nodiscard]] Result<void> record(const Frame& frame, const Inputs& inputs);

private:
    ScratchTexture shifts_;
    ScratchTexture unbent_;
};

}  // namespace bulti::renderer
