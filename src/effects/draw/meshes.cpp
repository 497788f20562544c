#include "effects/draw/meshes.h"

#include "core/assert.h"

namespace bulti::effects {
namespace {

const CompiledMesh& mesh_of(const ShownPool& pool) {
    const std::optional<CompiledMesh>& mesh = pool.look->mesh;
    BULTI_ASSERT(mesh.has_value(), "the pool has no mesh");
    return *mesh;
}

/// `order` is the sort's items, or null for the order of the slots.
Result<void> draw_instances(const DrawContext& context, const ShownPool& pool, ShaderId pixel,
                            gpu::Buffer arguments, gpu::Buffer order) {
    const View& view = context.view;
    const bool blended = pixel == ShaderId::MeshBlended;
    const bool mirrored = glm::determinant(view.view_from_world) * view.clip_from_view[0][0] *
                              view.clip_from_view[1][1] <
                          0.0F;
    // The back of a transparent mesh would be drawn out of order. Light adds up in any order.
    const bool hides_back = blended && pool.look->blend != BlendMode::Additive;
    gpu::Draw draw{.indices = {*pool.assets->mesh_indices}, .indirect = {arguments}};
    BULTI_TRY_ASSIGN(
        draw.pipeline,
        context.pipeline_for(*pool.pipelines,
                             {.vertex = order ? ShaderId::SortedMesh : ShaderId::PoolMesh,
                              .pixel = pixel,
                              .cull = !hides_back ? gpu::Cull::None
                                      : mirrored  ? gpu::Cull::Front
                                                  : gpu::Cull::Back,
                              .blend = blended ? gpu::Blend::Premultiplied : gpu::Blend::Off,
                              .depth_write = !blended,
                              .reversed_depth = view.reversed_depth,
                              .targets = view.targets}));
    gpu::Bindings bindings = context.bindings_for(pool);
    bindings.constants[B_PASS] = context.commands.stage_constants(mesh_of(pool).constants);
    bindings.reads[T_ORDER] = order;
    bindings.reads[T_MESH_VERTICES] = *pool.assets->mesh_vertices;
    bindings.reads[T_TEXTURE] = *pool.textures[mesh_of(pool).texture];
    context.commands.draw(draw, bindings);
    return {};
}

}  // namespace

Result<void> draw_meshes(const DrawContext& context, const ShownPool& pool, ShaderId pixel) {
    return draw_instances(context, pool, pixel, *pool.assets->mesh_draw, {});
}

Result<void> SortedMeshes::prepare(const DrawContext& context, const ShownPool& pool) {
    if (pool.slots > capacity_) {
        BULTI_TRY_ASSIGN(arguments_, create_draw_arguments(context.device));
        BULTI_TRY_ASSIGN(sort_, RadixSort::create(context.device, pool.slots));
        capacity_ = pool.slots;
    }
    gpu::Bindings bindings = context.bindings_for(pool);
    bindings.constants[B_PASS] = context.commands.stage_constants(hlsl::GatherConstants{});
    bindings.writes = sort_.gather_targets();
    BULTI_TRY(pool.pipelines->dispatch(context.commands, ShaderId::GatherMeshes,
                                       over_items(pool.slots_in_use), bindings));
    BULTI_TRY(sort_.sort(context.commands, context.common));
    return count_meshes(context.commands, context.common, mesh_of(pool), sort_.list(), *arguments_);
}

Result<void> SortedMeshes::draw(const DrawContext& context, const ShownPool& pool) const {
    return draw_instances(context, pool, ShaderId::MeshBlended, *arguments_, sort_.items());
}

}  // namespace bulti::effects
