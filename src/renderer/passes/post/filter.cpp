#include "renderer/passes/post/filter.h"

#include "renderer/frame/fill_pixels.h"
#include "renderer/frame/shader_types.h"

namespace bulti::renderer {

Result<void> run_filter(const Frame& frame, const FilterStep& step) {
    constexpr std::string_view kPath = "renderer/passes/post/filters.hlsl";
    BULTI_TRY_ASSIGN(const gpu::Sampler sampler,
                     frame.device().sampler({.mip_filter = gpu::Filter::Nearest}));
    gpu::Bindings bindings{.reads = {step.source}, .samplers = {sampler}};
    bindings.constants[1] = frame.commands.stage_constants(
        hlsl::FilterConstants{.texel_size = 1.0F / glm::vec2(frame.size), .weight = step.weight});
    if (step.blend == gpu::Blend::Off) {
        return fill_pixels(frame, {.path = kPath, .entry = step.entry, .target = step.target},
                           bindings);
    }
    const gpu::Format format = frame.device().describe(step.target.view.texture).format;
    BULTI_TRY_ASSIGN(
        const gpu::Pipeline pipeline,
        frame.factory.fullscreen(kPath, step.entry, {},
                                 {.blend = step.blend, .targets = {.colors = {format}}}));
    run_fullscreen_pass(frame.commands, {.name = step.entry, .colors = {step.target}}, pipeline,
                        bindings);
    return {};
}

}  // namespace bulti::renderer
