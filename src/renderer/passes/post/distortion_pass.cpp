#include "renderer/passes/post/distortion_pass.h"

#include "renderer/frame/fill_pixels.h"

namespace bulti::renderer {
namespace {

constexpr std::string_view kDistortionShader = "renderer/passes/post/distortion_pass.hlsl";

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
                     behind_.fillable(frame, "behind haze", format, frame.size));
    {
        const gpu::TargetLayout layout{.colors = {format},
                                       .depth = inputs.depth ? kDepthFormat : gpu::Format::None};
        const OpenPass pass(frame.commands, {.name = "shifts",
                                             .colors = {{{{shifts}, gpu::Load::Clear}}},
                                             .depth = {.view = {inputs.depth}, .read_only = true}});
        BULTI_TRY(inputs.drawables.effects.draw_distortion(
            frame.commands, inputs.drawables.particle_view(inputs.view, layout, inputs.depth)));
    }
    gpu::Bindings bindings{.constants = {stage_view(frame.commands, inputs.view)},
                           .reads = {shifts}};
    const gpu::Rectangle& viewport = inputs.view.viewport;
    BULTI_TRY_ASSIGN(
        const gpu::Pipeline find_haze,
        frame.factory.fullscreen(kDistortionShader, "find_haze", {},
                                 {.depth = {.write = true}, .targets = {.depth = kDepthFormat}}));
    run_fullscreen_pass(frame.commands,
                        {.name = "find_haze", .depth = {{haze_depth}, gpu::Load::Discard}},
                        find_haze, bindings, viewport);
    BULTI_TRY(inputs.draw_transparent({{front}, gpu::Load::Clear}, haze_depth));

    bindings.reads = {shifts, front, inputs.color};
    BULTI_TRY(fill_pixels(frame,
                          {.path = kDistortionShader,
                           .entry = "uncover",
                           .target = {{behind}, gpu::Load::Discard},
                           .area = viewport},
                          bindings));
    bindings.reads = {shifts, front, behind, inputs.depth};
    return fill_pixels(frame,
                       {.path = kDistortionShader,
                        .entry = "bend",
                        .defines = define_if(static_cast<bool>(inputs.depth), "SURFACES"),
                        .target = {{inputs.color}},
                        .area = viewport},
                       bindings);
}

}  // namespace bulti::renderer
