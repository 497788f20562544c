#include "renderer/passes/post/distortion_pass.h"

namespace bulti::renderer {
namespace {

Result<void> run_step(const Frame& frame, const FrameView& view, const gpu::RenderPass& pass,
                      std::string_view entry, gpu::Bindings bindings) {
    gpu::GraphicsPipelineDesc state{.targets = {.colors = {frame.color_format()}}};
    if (pass.depth.view.texture) {
        state = {.depth = {.write = true}, .targets = {.depth = kDepthFormat}};
    }
    BULTI_TRY_ASSIGN(
        const gpu::Pipeline pipeline,
        frame.factory.fullscreen("renderer/passes/post/distortion_pass.hlsl", entry, {}, state));
    bindings.constants[0] = stage_view(frame.commands, view);
    run_fullscreen_pass(frame.commands, pass, pipeline, bindings, view.viewport);
    return {};
}

}  // namespace

Result<void> DistortionPass::record(const Frame& frame, const Inputs& inputs) {
    const gpu::Scope scope(frame.commands, "distortion");
    gpu::Device& device = frame.device();
    const gpu::Format format = frame.color_format();
    BULTI_TRY_ASSIGN(const gpu::Texture shifts,
                     shifts_.target(device, "distortion", format, frame.size));
    BULTI_TRY_ASSIGN(const gpu::Texture haze_depth,
                     haze_depth_.target(device, "depth of haze", kDepthFormat, frame.size));
    BULTI_TRY_ASSIGN(const gpu::Texture front,
                     front_.target(device, "in front of haze", format, frame.size));
    BULTI_TRY_ASSIGN(const gpu::Texture behind,
                     behind_.target(device, "behind haze", format, frame.size));
    {
        const gpu::TargetLayout layout{.colors = {format},
                                       .depth = inputs.depth ? kDepthFormat : gpu::Format::None};
        const OpenPass pass(frame.commands, {.name = "shifts",
                                             .colors = {{{{shifts}, gpu::Load::Clear}}},
                                             .depth = {.view = {inputs.depth}, .read_only = true}});
        BULTI_TRY(inputs.drawables.effects.draw_distortion(
            frame.commands, inputs.drawables.particle_view(inputs.view, layout, inputs.depth)));
    }
    // Where there is no haze, nothing is in front of it.
    BULTI_TRY(run_step(frame, inputs.view,
                       {.name = "depth of haze", .depth = {{haze_depth}, gpu::Load::Clear, 1.0F}},
                       "find_haze", {.reads = {shifts}}));
    BULTI_TRY(inputs.draw_transparent({{front}, gpu::Load::Clear}, haze_depth));
    BULTI_TRY(run_step(frame, inputs.view,
                       {.name = "behind haze", .colors = {{{{behind}, gpu::Load::Discard}}}},
                       "uncover", {.reads = {shifts, front, inputs.color}}));
    return run_step(frame, inputs.view, {.name = "bend", .colors = {{{{inputs.color}}}}}, "bend",
                    {.reads = {shifts, front, behind}});
}

}  // namespace bulti::renderer
