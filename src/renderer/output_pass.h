// Makes the picture that is handed out: bloom, exposure and tone mapping, or a view of one buffer.
#pragma once

#include "renderer/bloom_pass.h"
#include "renderer/lighting_pass.h"
#include "renderer/renderer.h"

namespace bulti::renderer {

class OutputPass {
public:
    struct Settings {
        glm::uvec2 size{0};
        Target target = Target::Final;
        Output output = Output::Display;
        Tonemap tonemap = Tonemap::Filmic;
        bool bloom = false;
    };

    /// Only what the target shows has to be there.
    struct Inputs {
        const FrameView& view;
        gpu::Texture color;
        Glow glow;
        GBuffer gbuffer;
        LightBuffers light;
        float exposure = 0.0F;  ///< In stops.
        Bounds bounds;          ///< Spans the shades of displayed position and depth.
    };

    [[nodiscard]] static Result<OutputPass> create(const PassFactory& factory,
                                                   const Settings& settings);

    [[nodiscard]] gpu::Texture record(gpu::CommandList& commands, const Inputs& inputs) const;

private:
    Target target_ = Target::Final;
    gpu::Owned<gpu::Pipeline> pipeline_;
    gpu::Owned<gpu::Texture> picture_;
};

}  // namespace bulti::renderer
