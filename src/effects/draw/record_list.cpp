#include "effects/draw/record_list.h"

namespace bulti::effects {

void RecordChunk::bind(gpu::Bindings& bindings) const {
    for (std::size_t part = 0; part < parts.size(); ++part) {
        bindings.reads[T_RECORDS + part] = *parts[part];
    }
}

void RecordChunk::make_readable(gpu::CommandList& commands) const {
    for (const ScratchArray<glm::uvec4>& part : parts) {
        commands.make_readable(*part);
    }
}

void RecordList::clear() {
    used_ = 0;
    batches_.clear();
    tables_ = nullptr;
}

void RecordList::add_quads(const PassContext& context, const ShownPool& pool,
                           const LoadedQuads& quads) {
    add(context, pool,
        (quads.looks & hlsl::kLookStrip) != 0 ? ShaderId::GatherStrips : ShaderId::GatherParticles,
        &quads, quads.records_per_slot);
}

void RecordList::add_opaque_meshes(const PassContext& context, const ShownPool& pool) {
    add(context, pool, ShaderId::GatherParticles, nullptr, hlsl::kRecordsPerMesh);
}

void RecordList::add_lights(const PassContext& context, const ShownPool& pool) {
    add(context, pool, ShaderId::GatherLights, nullptr, 1);
}

void RecordList::add(const PassContext& context, const ShownPool& pool, ShaderId kernel,
                     const LoadedQuads* quads, std::uint32_t records_per_slot) {
    constexpr std::uint64_t kMostRecords = 1U << 27U;  // So that sums of them fit 32 bits.
    const auto chunk_size = static_cast<std::uint32_t>(std::min(
        context.runtime.device.info().max_binding_size / sizeof(glm::uvec4), kMostRecords));
    const LoadedEmitter& emitter = *pool.emitter;
    tables_ = tables_ != nullptr ? tables_ : &context.shown.tables();
    for (std::uint32_t first_slot = 0; first_slot < pool.slots;) {
        // A pool is divided only if no chunk could hold it.
        std::uint32_t slots = pool.slots - first_slot;
        slots = std::uint64_t{slots} * records_per_slot <= chunk_size
                    ? slots
                    : chunk_size / records_per_slot;
        const std::uint32_t records = slots * records_per_slot;
        if (used_ == 0 || chunks_[used_ - 1].count + records > chunk_size) {
            chunks_.resize(std::max(chunks_.size(), used_ + 1));
            chunks_[used_].spans.clear();
            chunks_[used_++].count = 0;
        }
        RecordChunk& chunk = chunks_[used_ - 1];
        if (chunk.spans.empty() || chunk.spans.back().emitter != &emitter ||
            chunk.spans.back().quads != quads) {
            chunk.spans.push_back({&emitter, quads, chunk.count});
        }
        const std::uint32_t tag =
            quads != nullptr ? quads->material : static_cast<std::uint32_t>(chunk.spans.size() - 1);
        batches_[{.kernel = emitter.kernel(kernel),
                  .stage = static_cast<std::uint32_t>(used_ - 1),
                  .segment = pool.segment,
                  .specialised = emitter.if_specialised()}]
            .add(tables_->add(hlsl::GatherJob{pool.row, first_slot, slots, chunk.count}), tag,
                 context.runtime.threads.threads_for(slots, emitter.loop_turns));
        chunk.spans.back().count += records;
        chunk.count += records;
        first_slot += slots;
    }
}

Result<void> RecordList::gather(const PassContext& context) {
    if (used_ == 0) {
        return {};
    }
    Runtime& runtime = context.runtime;
    chunks_.resize(used_);
    for (RecordChunk& chunk : chunks_) {
        for (ScratchArray<glm::uvec4>& part : chunk.parts) {
            BULTI_TRY(part.reserve(runtime, chunk.count));
        }
    }
    const std::span<const Batch> batches = batches_.write(*tables_);
    gpu::Bindings bindings;
    bindings.reads[T_TABLES] = tables_->stage(context.commands);
    for (const Batch& batch : batches) {
        const RecordChunk& chunk = chunks_[batch.key.stage];
        bindings.writes = {*chunk.parts[0], *chunk.parts[1], *chunk.parts[2]};
        runtime.arena.bind(batch.key.segment, bindings.reads);
        BULTI_TRY(batch.bind_program(runtime, context.commands, bindings)
                      .dispatch(context.commands, batch.key.kernel, batch.table, bindings));
    }
    for (const RecordChunk& chunk : chunks_) {
        chunk.make_readable(context.commands);
    }
    return {};
}

Result<void> RecordList::gather_for_view(const DrawContext& context,
                                         std::span<const PoolQuads> parts) {
    clear();
    std::uint32_t looks = 0;
    for (const auto& [pool, quads] : parts) {
        add_quads(context, *pool, *quads);
        looks |= quads->looks;
    }
    BULTI_TRY(gather(context));
    return (looks & hlsl::kLookStrip) != 0 ? trim_strips(context) : Result<void>();
}

Result<void> RecordList::trim_strips(const DrawContext& context) {
    for (const RecordChunk& chunk : chunks()) {
        Tables& tables = context.job_tables;
        tables.truncate();
        strips_.clear();
        for (const RecordSpan& span : chunk.spans) {
            if ((span.quads->looks & hlsl::kLookStrip) != 0) {
                strips_.add(
                    tables.add(hlsl::SpriteJob{.source = span.first, .count = span.count}), 0,
                    context.runtime.threads.threads_for(span.count, 2 * hlsl::kKnotsInBend + 3));
            }
        }
        const WorkTable work = strips_.write(tables);
        gpu::Bindings bindings = context.bindings;
        bindings.reads[T_TABLES] = tables.stage(context.commands);
        bindings.writes = {*chunk.parts[0], *chunk.parts[1], *chunk.parts[2]};
        BULTI_TRY(context.runtime.pipelines.dispatch(context.commands, {ShaderId::TrimStrips}, work,
                                                     bindings));
        chunk.make_readable(context.commands);
    }
    return {};
}

}  // namespace bulti::effects
