#include "renderer/passes/post/distortion_pass.h"

#include "renderer/passes/post/filter.h"

namespace bulti::renderer {

Result<void> DistortionPass::record(const Frame& frame, const Inputs& inputs) {
    const gpu::TargetLayout layout{.colors = {gpu::Format::Rg16Float},
                                   .depth = inputs.depth ? kDepthFormat : gpu::Format::None};
    BULTI_TRY_ASSIGN(const gpu::Texture shifts,
                     shifts_.target(frame.device(), "distortion", layout.colors[0], frame.size));
    BULTI_TRY_ASSIGN(const gpu::Texture unbent,
                     unbent_.target(frame.device(), "undistorted", kColorFormat, frame.size));
    {
        const OpenPass pass(frame.commands, {.name = "distortion",
                                             .colors = {{{{shifts}, gpu::Load::Clear}}},
                                             .depth = {.view = {inputs.depth}, .read_only = true}});
        BULTI_TRY(inputs.drawables.effects.draw_distortion(
            frame.commands, inputs.drawables.particle_view(inputs.view, layout, inputs.depth)));
    }
    BULTI_TRY(run_filter(frame, {"weigh", inputs.color, {{unbent}, gpu::Load::Discard}}));
    return run_filter(frame, {.entry = "distort",
                              .source = unbent,
                              .target = {{inputs.color}},
                              .view = &inputs.view,
                              .shifts = shifts});
}

}  // namespace bulti::renderer
