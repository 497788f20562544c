// Makes the picture that is handed out: bloom, exposure and tone mapping, or a view of one buffer.
#pragma once

#include "renderer/lighting/lighting_pass.h"
#include "renderer/passes/post/bloom_pass.h"

namespace bulti::renderer {

[[nodiscard]] float exposure_factor(const RenderSettings& settings);

class OutputPass {
public:
    /// Only what is shown has to be there.
    struct Inputs {
        Target target = Target::Final;
        Output output = Output::Display;
        bool thumbnails = false;
        const FrameView& view;
        gpu::Texture color;
        Glow glow;
        GBuffer gbuffer;
        LightBuffers light;
        Bounds bounds;  ///< Spans the shades of displayed position and depth.
    };

    [[nodiscard]] Result<gpu::Texture> record(const Frame& frame, const Inputs& inputs);

private:
    ScratchTexture picture_;
};

}  // namespace bulti::renderer
