// Starts the colour target: albedo x diffuse + specular + emission, over the background.
#pragma once

#include "renderer/lighting_pass.h"

namespace bulti::renderer {

class CompositePass {
public:
    struct Inputs {
        const GBuffer& gbuffer;
        const LightBuffers& light;
        gpu::ColorTarget color;
    };

    [[nodiscard]] static Result<CompositePass> create(const PassFactory& factory);

    void record(gpu::CommandList& commands, const Inputs& inputs) const;

private:
    gpu::Owned<gpu::Pipeline> pipeline_;
};

}  // namespace bulti::renderer
