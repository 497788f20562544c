#include "renderer/forward_pass.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

effects::View effects_view(const ForwardPass::Inputs& inputs) {
    const gpu::Texture depth = inputs.depth.view.texture;
    return {
        .view_from_world = inputs.view.constants.view_from_world,
        .clip_from_view = inputs.view.constants.clip_from_view,
        .reversed_depth = true,
        .viewport = {.width = inputs.view.size.x, .height = inputs.view.size.y},
        .targets = {.colors = {kColorFormat}, .depth = depth ? kDepthFormat : gpu::Format::None},
        .depth = depth,
        .method = inputs.method};
}

/// Parts at one distance keep the scene's order.
std::vector<const GpuPart*> back_to_front(std::span<const GpuPart> parts, const FrameView& view) {
    std::vector<const GpuPart*> sorted;
    sorted.reserve(parts.size());
    for (const GpuPart& part : parts) {
        sorted.push_back(&part);
    }
    std::ranges::stable_sort(sorted, [&view](const GpuPart* left, const GpuPart* right) {
        return view.distance_to(left->centre) > view.distance_to(right->centre);
    });
    return sorted;
}

}  // namespace

ForwardPass::ForwardPass(const PassFactory& factory)
    : meshes_(factory, "renderer/forward_pass.hlsl",
              {.colors = {kColorFormat}, .depth = kDepthFormat}) {}

Result<void> ForwardPass::record_opaque(gpu::CommandList& commands, const Inputs& inputs) {
    const OpenPass pass(
        commands, {.name = "forward opaque", .colors = {inputs.color}, .depth = inputs.depth});
    BULTI_TRY(meshes_.draw(commands, inputs.scene.unlit(), {.constants = {inputs.view.staged}}));
    return inputs.effects.draw_opaque(commands, effects_view(inputs));
}

Result<void> ForwardPass::record_transparent(gpu::CommandList& commands, const Inputs& inputs) {
    BULTI_TRY_ASSIGN(const effects::PreparedView particles,
                     inputs.effects.prepare(commands, effects_view(inputs)));

    const hlsl::LightRunConstants all_lights{.ambient = inputs.lights.ambient,
                                             .count = inputs.lights.count};
    const gpu::Bindings bindings{
        .constants = {inputs.view.staged, commands.stage_constants(all_lights)},
        .reads = {*inputs.lights.buffer}};
    const OpenPass pass(commands, {.name = "forward transparent",
                                   .colors = {inputs.color},
                                   .depth = {.view = inputs.depth.view, .read_only = true},
                                   .reads = bindings.reads});
    for (const GpuPart* part : back_to_front(inputs.scene.blended(), inputs.view)) {
        BULTI_TRY(meshes_.draw(commands, *part, bindings));
    }
    return inputs.effects.draw_transparent(commands, particles);
}

}  // namespace bulti::renderer
