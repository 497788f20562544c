#include "renderer/forward_pass.h"

#include <algorithm>
#include <cmath>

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

/// A part's Z in view space, and its index.
using SortKey = std::pair<float, std::size_t>;

/// Parts at one distance keep the scene's order.
std::vector<SortKey> back_to_front(std::span<const GpuPart> parts, const FrameView& view) {
    std::vector<SortKey> keys;
    keys.reserve(parts.size());
    for (std::size_t index = 0; index < parts.size(); ++index) {
        // A transform that has overflowed gives NaN, which has no order.
        const float distance = view.distance_to(parts[index].centre);
        keys.emplace_back(std::isnan(distance) ? 0.0F : -distance, index);
    }
    std::ranges::sort(keys);
    return keys;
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
    const std::span<const GpuPart> blended = inputs.scene.blended();
    for (const auto& [z, index] : back_to_front(blended, inputs.view)) {
        BULTI_TRY(meshes_.draw(commands, blended[index], bindings));
    }
    return inputs.effects.draw_transparent(commands, particles);
}

}  // namespace bulti::renderer
