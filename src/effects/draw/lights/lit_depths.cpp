#include "effects/draw/lights/lit_depths.h"

#include <bit>

namespace bulti::effects {

Result<void> LitDepths::mark(const DrawContext& context, OpaquePass pass, gpu::Buffer steps) {
    records_.clear();
    for (const ShownPool& pool : context.shown.pools) {
        const LoadedEmitter& emitter = *pool.emitter;
        const CompiledLook& look = emitter.compiled->look;
        if (!look.lit) {
            continue;
        }
        for (const std::optional<LoadedQuads>* quads :
             {&emitter.sprites, &emitter.strips, &emitter.faces}) {
            if (*quads) {
                records_.add_quads(context, pool, **quads);
            }
        }
        if (look.fills_g_buffer() && pass != OpaquePass::AfterGBuffer) {
            records_.add_opaque_meshes(context, pool);
        }
    }
    BULTI_TRY(records_.gather(context));

    for (const RecordChunk& chunk : records_.chunks()) {
        Tables& tables = context.job_tables;
        tables.truncate();
        work_.clear();
        for (const RecordSpan& span : chunk.spans) {
            const std::optional<CompiledMesh>& mesh = span.emitter->compiled->look.mesh;
            const bool is_mesh =
                mesh && (span.quads == nullptr || (span.quads->looks & hlsl::kLookMesh) != 0);
            work_.add(tables.add(hlsl::SpriteJob{.source = span.first, .count = span.count}),
                      std::bit_cast<std::uint32_t>(is_mesh ? mesh->radius : -1.0F),
                      context.runtime.threads.threads_for(span.count, hlsl::kLitDepthSteps / 32));
        }
        const WorkTable work = work_.write(tables);
        gpu::Bindings bindings = context.bindings;
        chunk.bind(bindings);
        bindings.reads[T_TABLES] = tables.stage(context.commands);
        bindings.writes = {steps};
        BULTI_TRY(context.runtime.pipelines.dispatch(
            context.commands, variant_for(ShaderId::MarkDepths), work, bindings));
    }
    return {};
}

}  // namespace bulti::effects
