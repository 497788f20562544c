#include "renderer/composite_pass.h"

namespace bulti::renderer {

Result<CompositePass> CompositePass::create(const PassFactory& factory) {
    CompositePass pass;
    BULTI_TRY_ASSIGN(pass.pipeline_,
                     factory.fullscreen_pipeline(
                         {"renderer/composite_pass.hlsl", "composite"},
                         {.name = "composite",
                          .depth = kOnSurfacesOnly,
                          .targets = {.colors = {kColorFormat}, .depth = kDepthFormat}}));
    return pass;
}

void CompositePass::record(gpu::CommandList& commands, const Inputs& inputs) const {
    run_fullscreen_pass(commands,
                        {.name = "composite",
                         .colors = {inputs.color},
                         .depth = {.view = {inputs.gbuffer.depth}, .read_only = true}},
                        *pipeline_,
                        {.reads = {inputs.gbuffer.albedo, inputs.gbuffer.emission,
                                   inputs.light.diffuse, inputs.light.specular}});
}

}  // namespace bulti::renderer
