#include "renderer/geometry/depth_pass.h"

#include "renderer/geometry/surface_drawer.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

constexpr gpu::TargetLayout kDepthOnly{.depth = kDepthFormat};

bool hides_things(const Batch& batch) {
    return batch.queue() != Queue::Blended && batch.source != Source::Outline;
}

}  // namespace

Result<void> draw_shadow_maps(const Frame& frame, const Drawables& drawables,
                              std::span<const FrameView> views, gpu::Texture maps,
                              std::uint32_t first_layer) {
    const auto count = static_cast<std::uint32_t>(views.size());
    const bool shares = count > 1 && frame.routes.layers_in_one_pass;
    if (shares) {
        const gpu::TextureView layers{.texture = maps, .first_layer = first_layer, .layers = count};
        const OpenPass pass(frame.commands,
                            {.name = "shadow maps", .depth = {layers, gpu::Load::Clear}});
        BULTI_TRY(draw_surfaces(frame, drawables.surfaces,
                                {.views = views,
                                 .targets = {SurfacePass::Shadow, kDepthOnly, Sharing::Layers},
                                 .wanted = [](const Batch& batch) {
                                     return hides_things(batch) && batch.is_shareable();
                                 }}));
    }
    const auto is_left = [shares](const Batch& batch) {
        return hides_things(batch) && !(shares && batch.is_shareable());
    };
    const bool nothing_left = shares && !drawables.needs.opaque &&
                              std::ranges::none_of(drawables.surfaces.batches, is_left);
    for (std::uint32_t index = 0; index < count && !nothing_left; ++index) {
        const gpu::TextureView layer{
            .texture = maps, .first_layer = first_layer + index, .layers = 1};
        const OpenPass pass(
            frame.commands,
            {.name = "shadow map", .depth = {layer, shares ? gpu::Load::Keep : gpu::Load::Clear}});
        BULTI_TRY(draw_surfaces(frame, drawables.surfaces,
                                {.views = views.subspan(index, 1),
                                 .targets = {SurfacePass::Shadow, kDepthOnly},
                                 .wanted = is_left}));
        if (drawables.needs.opaque) {
            BULTI_TRY(drawables.effects.draw_opaque(
                frame.commands, drawables.particle_view(views[index], kDepthOnly),
                effects::OpaquePass::Shadow));
        }
    }
    return {};
}

Result<void> draw_depth(const Frame& frame, const DrawList& surfaces, const FrameView& view,
                        gpu::Texture depth) {
    const OpenPass pass(frame.commands, {.name = "depth", .depth = {{depth}, gpu::Load::Clear}});
    return draw_surfaces(
        frame, surfaces,
        {.views = {&view, 1}, .targets = {SurfacePass::Depth, kDepthOnly}, .wanted = hides_things});
}

}  // namespace bulti::renderer
