#include "effects/draw/draw_context.h"

#include <algorithm>
#include <cstddef>

namespace bulti::effects {

DrawContext DrawContext::create(gpu::Device& device, gpu::CommandList& commands, Pipelines& common,
                                const SharedResources& shared, const View& view) {
    const ViewLighting& lighting = view.lighting;
    const bool has_depth = view.depth && device.describe(view.depth).samples == 1;
    const bool has_volume = lighting.light && lighting.direction;
    const hlsl::ViewConstants constants{
        .view_from_world = view.view_from_world,
        .clip_from_view = view.clip_from_view,
        .viewport_origin = {view.viewport.x, view.viewport.y},
        .viewport_size = {view.viewport.width, view.viewport.height},
        .perspective = view.clip_from_view[2][3] != 0.0F ? 1.0F : 0.0F,
        .nearer = view.reversed_depth ? 1.0F : -1.0F,
        .has_depth = has_depth ? 1U : 0U,
        .has_light_volume = has_volume ? 1U : 0U,
        .ambient = lighting.ambient,
        .volume_near = lighting.near_depth,
        .sun_color = lighting.sun_color,
        .volume_far = lighting.far_depth,
        .towards_sun = -glm::normalize(glm::mat3(view.view_from_world) * lighting.sun_direction),
        .host_axes = view.host_axes};
    gpu::Bindings bindings{
        .samplers = {shared.clamping, shared.clamping, shared.repeating, shared.nearest}};
    bindings.constants[B_VIEW] = commands.stage_constants(constants);
    bindings.reads[T_SCENE_DEPTH] = has_depth ? view.depth : *shared.blank_depth;
    bindings.reads[T_LIGHT_VOLUME] = has_volume ? lighting.light : *shared.blank_volume;
    bindings.reads[T_DIRECTION_VOLUME] = has_volume ? lighting.direction : *shared.blank_volume;
    return {device, commands, common, shared, view, bindings};
}

gpu::Bindings DrawContext::bindings_for(const ShownPool& pool) const {
    gpu::Bindings merged = bindings;
    merged.constants[B_EMITTER] = pool.bindings.constants[B_EMITTER];
    merged.constants[B_POOL] = pool.bindings.constants[B_POOL];
    std::copy_n(pool.bindings.reads.begin(), T_RIBBON_SLOTS + 1, merged.reads.begin());
    return merged;
}

gpu::Bindings DrawContext::bindings_for(const ShownPool& pool, const CompiledQuads& quads) const {
    gpu::Bindings merged = bindings_for(pool);
    merged.reads[T_MOTION_TEXTURE] = *pool.textures[quads.motion_texture];
    merged.reads[T_TEXTURE] = *pool.textures[quads.texture];
    return merged;
}

Result<gpu::Pipeline> DrawContext::pipeline_for(Pipelines& pipelines, DrawState state) const {
    if (view.counts_overdraw) {
        state.pixel = ShaderId::CountOverdraw;
        state.blend = gpu::Blend::Premultiplied;
    }
    return pipelines.graphics(state);
}

Result<void> DrawContext::draw_quads(Pipelines& pipelines, const QuadDraw& quads,
                                     gpu::Bindings resources) const {
    const bool as_points = view.method == DrawMethod::Geometry && quads.point_vertex;
    const bool opaque = quads.pixel == ShaderId::Opaque;
    gpu::Draw draw;
    BULTI_TRY_ASSIGN(
        draw.pipeline,
        pipeline_for(pipelines, {.vertex = as_points ? *quads.point_vertex : quads.quad_vertex,
                                 .expand_points = as_points,
                                 .pixel = quads.pixel,
                                 .features = quads.features,
                                 .blend = opaque ? gpu::Blend::Off : gpu::Blend::Premultiplied,
                                 .depth_write = opaque,
                                 .reversed_depth = view.reversed_depth,
                                 .targets = view.targets}));
    if (as_points) {
        draw.indirect = {quads.list, offsetof(hlsl::ListArguments, points)};
    } else {
        draw.indirect = {quads.list, offsetof(hlsl::ListArguments, quads)};
        draw.indices = {*shared.quad_indices};
        draw.index_type = gpu::IndexType::Uint16;
    }
    resources.reads[T_DRAWN] = quads.list;
    commands.draw(draw, resources);
    return {};
}

Result<void> DrawContext::draw_pool(const ShownPool& pool, const CompiledQuads& quads,
                                    ShaderId pixel) const {
    gpu::Bindings resources = bindings_for(pool, quads);
    resources.reads[T_MATERIALS] =
        commands.stage_array(std::span<const hlsl::Material>(&quads.material, 1));
    return draw_quads(*pool.pipelines,
                      {.quad_vertex = ShaderId::PoolQuad,
                       .point_vertex = ShaderId::PoolPoint,
                       .pixel = pixel,
                       .features = features_of(quads),
                       .list = pool.slots_in_use},
                      resources);
}

}  // namespace bulti::effects
