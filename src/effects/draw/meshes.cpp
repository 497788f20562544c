#include "effects/draw/meshes.h"

#include "core/assert.h"

namespace bulti::effects {
namespace {

const LoadedMesh& mesh_of(const RecordSpan& span) {
    BULTI_ASSERT(span.emitter->mesh.has_value(), "the emitter has no mesh");
    return *span.emitter->mesh;
}

Result<void> draw_instances(const DrawContext& context, const DrawState& state,
                            const RecordSpan& span, const gpu::Bindings& bindings) {
    const LoadedMesh& mesh = mesh_of(span);
    gpu::Draw draw{.count = mesh.index_count,
                   .instances = span.count / hlsl::kRecordsPerMesh,
                   .indices = {context.runtime.assets.words(), mesh.index_offset}};
    BULTI_TRY_ASSIGN(draw.pipeline, context.runtime.pipelines.graphics(state));
    context.commands.draw(draw, bindings);
    return {};
}

}  // namespace

Result<void> draw_opaque_meshes(const DrawContext& context, DrawKind kind, const RecordChunk& chunk,
                                const RecordSpan& span) {
    const LoadedMesh& mesh = mesh_of(span);
    hlsl::MeshConstants constants = mesh.constants;
    constants.first_record = span.first;
    gpu::Bindings bindings = context.bindings;
    chunk.bind(bindings);
    bindings.constants[B_PASS] = context.commands.stage_constants(constants);
    bindings.reads[T_MESH_VERTICES] = context.runtime.assets.vertices();
    bindings.reads[T_TEXTURE] = mesh.texture;
    return draw_instances(context, context.state_for(kind), span, bindings);
}

Result<void> draw_blended_meshes(const DrawContext& context, const RecordSpan& span,
                                 const QuadDraw& meshes, gpu::Bindings& bindings) {
    const View& view = context.view;
    DrawState state = context.state_for(DrawKind::BlendedMeshes);
    state.looks = meshes.looks.looks();
    // As in face_corner() of draw/faces.hlsli.
    if (span.emitter->compiled->look.blend != BlendMode::Additive) {
        const float handedness = glm::determinant(view.view_from_world) *
                                 view.clip_from_view[0][0] * view.clip_from_view[1][1];
        state.cull = handedness < 0.0F ? gpu::Cull::Front : gpu::Cull::Back;
    }
    context.bind_quads(meshes, bindings);
    return draw_instances(context, state, span, bindings);
}

Result<void> AdditiveMeshes::prepare(const DrawContext& context, std::span<const PoolQuads> pools) {
    return records_.gather_for_view(context, pools);
}

Result<void> AdditiveMeshes::draw(const DrawContext& context) const {
    for (const RecordChunk& chunk : records_.chunks()) {
        gpu::Bindings bindings = context.bindings;
        chunk.bind(bindings);
        for (const RecordSpan& span : chunk.spans) {
            QuadDraw draw{.lists = context.stage_list(span.count / hlsl::kRecordsPerMesh),
                          .first = span.first};
            draw.looks.add(*span.quads);
            BULTI_TRY(draw_blended_meshes(context, span, draw, bindings));
        }
    }
    return {};
}

}  // namespace bulti::effects
