#include "effects/draw/meshes.h"

#include "core/assert.h"

namespace bulti::effects {
namespace {

bool is_additive(const LoadedEmitter& emitter) {
    return emitter.compiled->look.blend == BlendMode::Additive;
}

}  // namespace

Result<void> draw_meshes(const DrawContext& context, DrawKind kind, const RecordChunk& chunk,
                         const RecordSpan& span, gpu::Buffer order) {
    BULTI_ASSERT(span.emitter->mesh.has_value(), "the emitter has no mesh");
    const LoadedMesh& mesh = *span.emitter->mesh;
    const View& view = context.view;
    Runtime& runtime = context.runtime;
    DrawState state = context.state_for(kind);
    // The back of a transparent mesh would be drawn out of order. Light adds up in any order.
    if (kind == DrawKind::BlendedMeshes && !is_additive(*span.emitter)) {
        const float handedness = glm::determinant(view.view_from_world) *
                                 view.clip_from_view[0][0] * view.clip_from_view[1][1];
        state.cull = handedness < 0.0F ? gpu::Cull::Front : gpu::Cull::Back;
    }
    gpu::Draw draw{.count = mesh.index_count,
                   .instances = span.count / hlsl::kRecordsPerMesh,
                   .indices = {runtime.assets.words(), mesh.index_offset}};
    BULTI_TRY_ASSIGN(draw.pipeline, runtime.pipelines.graphics(state));

    hlsl::MeshConstants constants = mesh.constants;
    constants.records = {.first = span.first, .order_stride = order ? 2U : 0U};
    gpu::Bindings bindings = context.bindings;
    chunk.bind(bindings);
    bindings.constants[B_PASS] = context.commands.stage_constants(constants);
    bindings.reads[T_ORDER] = gpu::BufferView{.buffer = order ? order : runtime.assets.words(),
                                              .stride = sizeof(std::uint32_t)};
    bindings.reads[T_MESH_VERTICES] =
        gpu::BufferView{.buffer = runtime.assets.words(), .stride = sizeof(hlsl::MeshVertex)};
    bindings.reads[T_TEXTURE] = mesh.texture;
    context.commands.draw(draw, bindings);
    return {};
}

Result<void> BlendedMeshes::prepare(const DrawContext& context,
                                    std::span<const ShownPool* const> pools) {
    const gpu::Scope scope(context.commands, "sort particles");
    for (RecordList* const list : {&sorted_, &additive_}) {
        list->clear();
        for (const ShownPool* const pool : pools) {
            if (is_additive(*pool->emitter) == (list == &additive_)) {
                list->add_meshes(context, *pool);
            }
        }
        BULTI_TRY(list->gather(context));
    }
    sorts_.resize(sorted_.chunks().size());
    for (std::size_t index = 0; index < sorts_.size(); ++index) {
        BULTI_TRY(sort(context, sorted_.chunks()[index], sorts_[index]));
    }
    return {};
}

Result<void> BlendedMeshes::sort(const DrawContext& context, const RecordChunk& chunk,
                                 RadixSort& sort) const {
    constexpr std::uint32_t kEmitterBits = 16;
    Runtime& runtime = context.runtime;
    const std::uint32_t count = chunk.count / hlsl::kRecordsPerMesh;
    gpu::Bindings bindings = context.bindings;
    chunk.bind(bindings);
    BULTI_TRY(sort.reserve(runtime, count));
    BULTI_TRY(sort.make_keys(runtime, context.commands, {ShaderId::KeyMeshes}, count, bindings));
    BULTI_TRY(sort.sort(runtime, context.commands, {.count = count}));
    if (chunk.spans.size() == 1) {
        return {};
    }
    BULTI_TRY(
        sort.make_keys(runtime, context.commands, {ShaderId::KeyMeshesByEmitter}, count, bindings));
    return sort.sort(runtime, context.commands, {.count = count, .key_bits = kEmitterBits});
}

Result<void> BlendedMeshes::draw(const DrawContext& context) const {
    for (const RecordList* const list : {&sorted_, &additive_}) {
        for (std::size_t index = 0; index < list->chunks().size(); ++index) {
            const RecordChunk& chunk = list->chunks()[index];
            for (const RecordSpan& span : chunk.spans) {
                BULTI_TRY(draw_meshes(context, DrawKind::BlendedMeshes, chunk, span,
                                      list == &sorted_ ? sorts_[index].items() : gpu::Buffer()));
            }
        }
    }
    return {};
}

}  // namespace bulti::effects
