#include "effects/draw/unprepared_particles.h"

#include "effects/draw/meshes.h"

namespace bulti::effects {
namespace {

std::optional<DrawKind> kind_of(const LoadedEmitter& emitter) {
    if (emitter.drawing == Drawing::Distorting) {
        return DrawKind::DistortingQuads;
    }
    if (emitter.drawing != Drawing::Opaque) {
        return std::nullopt;
    }
    return emitter.mesh ? DrawKind::OpaqueMeshes : DrawKind::OpaqueQuads;
}

}  // namespace

void UnpreparedParticles::gather(const PassContext& context) {
    const std::span<const ShownPool> pools = context.shown.pools;
    (*records_).clear();
    gathered_ = {};
    if (std::ranges::none_of(
            pools, [](const ShownPool& pool) { return kind_of(*pool.emitter).has_value(); })) {
        return;
    }
    RecordList& records = records_.use();
    // Sprites of one kind lie together, so that they take one draw.
    for (const DrawKind kind :
         {DrawKind::OpaqueMeshes, DrawKind::OpaqueQuads, DrawKind::DistortingQuads}) {
        for (const ShownPool& pool : pools) {
            if (kind_of(*pool.emitter) != kind) {
                continue;
            }
            if (const std::optional<LoadedQuads>& sprites = pool.emitter->sprites) {
                records.add_quads(context, pool, *sprites);
            } else {
                records.add_opaque_meshes(context, pool);
            }
        }
    }
    gathered_ = records.gather(context);
    if (!gathered_) {
        records = {};
    }
}

Result<void> UnpreparedParticles::draw_opaque(const DrawContext& context, OpaquePass pass) const {
    BULTI_TRY(gathered_);
    const DrawKind kind = pass == OpaquePass::GBuffer  ? DrawKind::MeshSurfaces
                          : pass == OpaquePass::Shadow ? DrawKind::MeshShadows
                                                       : DrawKind::OpaqueMeshes;
    for (const RecordChunk& chunk : (*records_).chunks()) {
        for (const RecordSpan& span : chunk.spans) {
            const bool in_g_buffer = span.emitter->compiled->look.fills_g_buffer();
            if (span.quads == nullptr &&
                pass != (in_g_buffer ? OpaquePass::AfterGBuffer : OpaquePass::GBuffer)) {
                BULTI_TRY(draw_opaque_meshes(context, kind, chunk, span));
            }
        }
    }
    return kind == DrawKind::OpaqueMeshes ? draw_sprites(context, DrawKind::OpaqueQuads)
                                          : Result<void>();
}

bool UnpreparedParticles::has_distortion() const {
    // Those that distort come last.
    const std::span<const RecordChunk> chunks = (*records_).chunks();
    return !gathered_ ||
           (!chunks.empty() && !chunks.back().spans.empty() &&
            kind_of(*chunks.back().spans.back().emitter) == DrawKind::DistortingQuads);
}

Result<void> UnpreparedParticles::draw_distortion(const DrawContext& context) const {
    BULTI_TRY(gathered_);
    return draw_sprites(context, DrawKind::DistortingQuads);
}

Result<void> UnpreparedParticles::draw_sprites(const DrawContext& context, DrawKind kind) const {
    for (const RecordChunk& chunk : (*records_).chunks()) {
        gpu::Bindings bindings = context.bindings;
        chunk.bind(bindings);
        for (auto span = chunk.spans.begin(); span != chunk.spans.end();) {
            QuadDraw draw{.kind = kind, .first = span->first};
            std::uint32_t end = span->first;
            // An effect that has been unloaded leaves a gap.
            for (;
                 span != chunk.spans.end() && span->first == end && kind_of(*span->emitter) == kind;
                 ++span) {
                draw.looks.add(*span->quads);
                end += span->count;
            }
            if (end == draw.first) {
                ++span;
                continue;
            }
            draw.lists = context.stage_list(end - draw.first);
            BULTI_TRY(context.draw_quads(context.runtime.pipelines, draw, bindings));
        }
    }
    return {};
}

}  // namespace bulti::effects
