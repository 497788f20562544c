// Bends what lies behind a view's distorting particles, and nothing that is in front of them.
//
// The picture is F + T B: the light F of the transparent things in front of the haze, and the share
// T that they let through of all that is behind. Those are drawn once more, alone, so that B can be
// had from the picture, bent, and put back.
#pragma once

#include "renderer/frame/scratch.h"
#include "renderer/geometry/drawables.h"

#include <functional>

namespace bulti::renderer {

class DistortionPass {
public:
    /// Draws all that is transparent, into these targets.
    using TransparentDrawer =
        std::function<Result<void>(const gpu::ColorTarget&, gpu::Texture depth)>;

    struct Inputs {
        const FrameView& view;
        const Drawables& drawables;
        gpu::Texture color;
        gpu::Texture depth;  ///< May be null.
        TransparentDrawer draw_transparent;
    };

    [[nodiscard]] Result<void> record(const Frame& frame, const Inputs& inputs);

private:
    ScratchTexture shifts_;
    ScratchTexture haze_depth_;
    ScratchTexture front_;
    ScratchTexture behind_;
};

}  // namespace bulti::renderer
