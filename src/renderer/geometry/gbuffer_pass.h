// Draws lit, opaque surfaces and mesh particles into the G-buffer, whose layout is in
// gbuffer.hlsli.
#pragma once

#include "renderer/frame/scratch.h"
#include "renderer/geometry/drawables.h"

namespace bulti::renderer {

struct GBuffer {
    gpu::Texture depth;
    gpu::Texture albedo;
    gpu::Texture normal_material;
    gpu::Texture emission;
};

class GBufferPass {
public:
    struct Inputs {
        const FrameView& view;
        const Drawables& drawables;
        gpu::Texture depth;  ///< Cleared, then written.
    };

    [[nodiscard]] Result<GBuffer> record(const Frame& frame, const Inputs& inputs);

private:
    ScratchTexture albedo_;
    ScratchTexture normal_material_;
    ScratchTexture emission_;
};

}  // namespace bulti::renderer
