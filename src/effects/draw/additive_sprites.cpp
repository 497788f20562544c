#include "effects/draw/additive_sprites.h"

#include "core/assert.h"

namespace bulti::effects {
namespace {

const LoadedQuads& sprites_of(const LoadedEmitter& emitter) {
    BULTI_ASSERT(emitter.sprites.has_value(), "the emitter has no sprites");
    return *emitter.sprites;
}

}  // namespace

Result<void> AdditiveSprites::prepare(const DrawContext& context,
                                      std::span<const ShownPool* const> pools) {
    std::uint64_t splattable = 0;
    bool has_large = false;
    bool has_rich = false;
    for (const ShownPool* const pool : pools) {
        const bool has_stamps = sprites_of(*pool->emitter).has_stamps;
        splattable += has_stamps ? pool->expected : 0;
        has_rich |= !has_stamps;
        has_large |= static_cast<bool>(pool->emitter->own);
    }
    uses_splats_ = SplatRasteriser::suits(context.runtime.device.info(), context.view, splattable);

    // Those that can be splatted come first, so that each kind is one range of records.
    records_.clear();
    for (const bool with_stamps : {true, false}) {
        for (const ShownPool* const pool :
             with_stamps || has_rich ? pools : std::span<const ShownPool* const>()) {
            const LoadedQuads& sprites = sprites_of(*pool->emitter);
            if (!pool->emitter->own && sprites.has_stamps == with_stamps) {
                records_.add_quads(context, *pool, sprites);
            }
        }
    }
    BULTI_TRY(records_.gather(context));

    context.job_tables.truncate();
    Tables& tables = has_large ? context.shown.tables() : context.job_tables;
    used_groups_ = 0;
    group_records(context, tables, uses_splats_);
    group_pools(context, tables, has_large ? pools : std::span<const ShownPool* const>(),
                uses_splats_);
    const std::span<Group> groups = std::span(groups_).first(used_groups_);
    for (Group& group : groups) {
        group.splat_work = group.splat_jobs.write(tables);
    }
    tables_ = tables.stage(context.commands);
    if (!uses_splats_) {
        return {};
    }

    const gpu::Scope scope(context.commands, "rasterise particles");
    SplatRasteriser& splats = splats_.use();
    BULTI_TRY(splats.begin(context));
    for (const Group& group : groups) {
        if (group.is_splatted) {
            gpu::Bindings bindings = context.bindings;
            Pipelines& pipelines = bind(context, group, bindings);
            // A specialised kernel has the looks of its emitter already.
            const std::uint32_t looks =
                group.looks.looks() | (group.has_colors ? hlsl::kRasteriserSplatsColors : 0);
            const ShaderVariant kernel = variant_for(
                ShaderId::Splat, context.depth_test() | (group.chunk != nullptr ? looks : 0));
            BULTI_TRY(
                splats.splat(context, pipelines, kernel, group.splat_work, group.count, bindings));
        }
    }
    splats.end(context.commands);
    return {};
}

AdditiveSprites::Group& AdditiveSprites::add_group(bool is_splatted) {
    groups_.resize(std::max(groups_.size(), used_groups_ + 1));
    Group& group = groups_[used_groups_++];
    group.chunk = nullptr;
    group.pools.jobs.clear();
    group.splat_jobs.clear();
    group.first = 0;
    group.count = 0;
    group.looks = {};
    group.is_splatted = is_splatted;
    group.has_colors = false;
    return group;
}

void AdditiveSprites::group_records(const DrawContext& context, Tables& tables, bool splats) {
    for (const RecordChunk& chunk : records_.chunks()) {
        Group* group = nullptr;
        for (auto span = chunk.spans.begin(); span != chunk.spans.end();) {
            const LoadedQuads& quads = *span->quads;
            // Rich sprites cost more a pixel, so plain ones do not share their shader.
            if (group == nullptr || (span - 1)->quads->has_stamps != quads.has_stamps) {
                group = &add_group(splats && quads.has_stamps);
                group->chunk = &chunk;
                group->first = span->first;
            }
            hlsl::SpriteJob job{.source = span->first,
                                .first_item = span->first - group->first,
                                .material = quads.material};
            for (; span != chunk.spans.end() && span->quads->material == quads.material &&
                   span->quads->has_stamps == quads.has_stamps;
                 ++span) {
                job.count += span->count;
            }
            group->count += job.count;
            group->looks.add(quads);
            group->has_colors |= !quads.is_grey;
            if (group->is_splatted) {
                group->splat_jobs.add(tables.add(job), 0,
                                      SplatRasteriser::threads_for(context, job.count));
            }
        }
    }
}

void AdditiveSprites::group_pools(const DrawContext& context, Tables& tables,
                                  std::span<const ShownPool* const> pools, bool splats) {
    for (auto pool = pools.begin(); pool != pools.end();) {
        const LoadedEmitter& emitter = *(*pool)->emitter;
        if (!emitter.own) {
            ++pool;
            continue;
        }
        const LoadedQuads& quads = sprites_of(emitter);
        Group& group = add_group(splats && quads.has_stamps);
        Batch& batch = group.pools;
        group.looks.add(quads);
        batch.key = {.segment = (*pool)->segment, .specialised = &emitter};
        for (; pool != pools.end() && (*pool)->emitter == &emitter &&
               (*pool)->segment == batch.key.segment;
             ++pool) {
            batch.jobs.add(
                tables.add(hlsl::SpriteJob{(*pool)->row, (*pool)->slots, 0, quads.material}),
                (*pool)->slots, (*pool)->slots);
        }
        batch.table = batch.jobs.write(tables);
        for (const WorkList::Job& job : batch.jobs.jobs()) {
            tables[job.subject].z = job.first_unit;
            group.count = job.first_unit + job.units;
            if (group.is_splatted) {
                group.splat_jobs.add(
                    job.subject, 0,
                    SplatRasteriser::threads_for(context, job.units, emitter.loop_turns));
            }
        }
    }
}

Pipelines& AdditiveSprites::bind(const DrawContext& context, const Group& group,
                                 gpu::Bindings& bindings) const {
    bindings.reads[T_TABLES] = tables_;
    if (group.chunk != nullptr) {
        group.chunk->bind(bindings);
        return context.runtime.pipelines;
    }
    context.runtime.arena.bind(group.pools.key.segment, bindings.reads);
    bindings.constants[B_WORK] = context.commands.stage_constants(group.pools.table.constants);
    return group.pools.bind_program(context.runtime, context.commands, bindings);
}

Result<void> AdditiveSprites::draw(const DrawContext& context) const {
    std::size_t splatted = 0;
    for (const Group& group : std::span(groups_).first(used_groups_)) {
        gpu::Bindings bindings = context.bindings;
        Pipelines& pipelines = bind(context, group, bindings);
        QuadDraw draw{.looks = group.looks, .first = group.first};
        if (group.is_splatted) {
            (*splats_).choose_large_sprites(splatted++, draw);
        } else {
            draw.lists = context.stage_list(group.count);
        }
        BULTI_TRY(context.draw_quads(pipelines, draw, bindings));
    }
    return uses_splats_ ? (*splats_).resolve(context) : Result<void>();
}

}  // namespace bulti::effects
