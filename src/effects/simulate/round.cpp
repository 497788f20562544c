#include "effects/simulate/round.h"

#include "effects/runtime/registers.h"

#include <algorithm>

namespace bulti::effects {
namespace {

/// One thread can go through the sets of this many slots in good time.
constexpr std::uint32_t kSlotsForOneThread = 8 * hlsl::kSlotsPerBlock;

}  // namespace

void Round::begin(const World& world) {
    world_ = world;
    tables_.truncate();
    batches_.clear();
    collides_ = false;
}

std::uint32_t Round::loop_turns_of(const LoadedEmitter& emitter) const {
    const std::size_t colliders =
        (emitter.features & hlsl::kProgramCollides) != 0 ? world_.colliders.size() : 0;
    return emitter.loop_turns + static_cast<std::uint32_t>(colliders) * hlsl::kMaxContacts;
}

void Round::update(const PoolInTables& pool) {
    const LoadedEmitter& emitter = *pool.emitter;
    collides_ |= (emitter.features & hlsl::kProgramCollides) != 0;
    const ShaderVariant kernel = emitter.kernel(ShaderId::Update);
    batches_[{.kernel = kernel, .segment = pool.segment, .specialised = emitter.if_specialised()}]
        .add(pool.row, 0,
             takes_one_particle(kernel) ? round_up(std::max(pool.slots, 1U), hlsl::kSlotStep)
                                        : runtime_.threads.threads_for_likely(
                                              pool.expected, pool.slots, loop_turns_of(emitter)));
}

void Round::give_births(const PoolInTables& pool, std::uint32_t row, std::uint32_t flags,
                        std::uint32_t count, std::uint32_t stage, std::uint32_t parent_segment) {
    const LoadedEmitter& emitter = *pool.emitter;
    const bool are_children = (flags & hlsl::kBirthsAreChildren) != 0;
    BatchKey key{.stage = stage,
                 .segment = pool.segment,
                 .parent_segment = are_children ? parent_segment : pool.segment};
    if (pool.slots <= kSlotsForOneThread) {
        key.kernel = {ShaderId::AllocateSmall};
        batches_[key].add(row, 0, 1);
    } else {
        key.kernel = {ShaderId::PlanLarge};
        batches_[key].add(row, 0, 1);
        key.kernel = {ShaderId::ClaimLarge};
        batches_[key].add(row, 0,
                          count > 0 ? divide_rounding_up(pool.slots, hlsl::kSlotsPerBlock) : 0);
    }
    if (count == 0) {
        return;
    }
    collides_ |= (emitter.features & hlsl::kProgramCollides) != 0;
    key.kernel = emitter.kernel(are_children ? ShaderId::BirthChildren : ShaderId::Birth);
    key.specialised = emitter.if_specialised();
    key.lent_surface = emitter.lent_surface;
    // A thread for each birth, so that few are idle, unless there are many. A birth of a prewarm
    // has all the loops that one thread may.
    const std::uint32_t births = std::min(count, pool.slots);
    const bool shares = births > hlsl::kGroupSize && (flags & hlsl::kBirthsCatchUp) == 0 &&
                        !takes_one_particle(key.kernel);
    batches_[key].add(
        row, 0,
        shares ? runtime_.threads.threads_for_likely(are_children ? pool.expected : births, births,
                                                     loop_turns_of(emitter))
               : births);
}

hlsl::EventSource Round::list_events(const Pool& parent, const CompiledEmitter& emitter,
                                     std::uint32_t event, std::uint32_t stage) {
    const auto& [shape, segment, place, starts] = parent.placed();
    hlsl::EventSource source = emitter.events[event].source;
    source.list = place.rows + shape.list_row(event);
    source.first +=
        place.rows + shape.capacity * rows_before(shape.attributes, hlsl::kAttributeEvents);

    const std::uint32_t row = tables_.add(
        hlsl::EventListJob{.tallies = place.tallies,
                           .first_block = place.tallies + hlsl::kTallyWords +
                                          (1 + event * shape.events_per_tick) * hlsl::kBlockWords,
                           .stride = place.block_stride,
                           .events_per_tick = shape.events_per_tick});
    const std::uint32_t blocks =
        divide_rounding_up(parent.slots(), hlsl::kSlotsPerBlock) * shape.events_per_tick;
    BatchKey key{.stage = stage, .segment = segment, .parent_segment = segment};
    if (blocks * hlsl::kSlotsPerBlock <= kSlotsForOneThread) {
        key.kernel = {ShaderId::ListSmall};
        batches_[key].add(row, source.list, 1);
    } else {
        key.kernel = {ShaderId::RankLarge};
        batches_[key].add(row, source.list, 1);
        key.kernel = {ShaderId::ListLarge};
        batches_[key].add(row, source.list, blocks);
    }
    return source;
}

gpu::Bindings Round::world_bindings(gpu::CommandList& commands) {
    gpu::Bindings bindings;
    hlsl::WorldConstants constants{};
    bindings.reads[T_SCENE_DEPTH] = *runtime_.shared.blank_flat;
    if (const View* const view = world_.depth_view; view != nullptr && view->depth) {
        const gpu::Rectangle& viewport = view->viewport;
        const glm::dmat4 clip_from_world =
            glm::dmat4(view->clip_from_view) * glm::dmat4(view->view_from_world);
        constants = {.clip_from_world = clip_from_world,
                     .world_from_clip = glm::inverse(clip_from_world),
                     .viewport_origin = {viewport.x, viewport.y},
                     .viewport_size = {viewport.width, viewport.height},
                     .nearer = view->reversed_depth ? 1.0F : -1.0F};
        bindings.reads[T_SCENE_DEPTH] = view->depth;
    }
    if (collides_) {
        constants.collider_row = tables_.add_all(world_.colliders);
        constants.collider_count = static_cast<std::uint32_t>(world_.colliders.size());
    }
    bindings.constants[B_PASS] = commands.stage_constants(constants);
    bindings.reads[T_ASSETS] = runtime_.assets.words();
    return bindings;
}

Result<void> Round::record(gpu::CommandList& commands) {
    BULTI_TRY(runtime_.arena.commit(commands, runtime_.pipelines));
    if (batches_.empty()) {
        return {};
    }
    const std::span<const Batch> batches = batches_.write(tables_);
    gpu::Bindings bindings = world_bindings(commands);
    bindings.reads[T_TABLES] = tables_.stage(commands);
    for (const Batch& batch : batches) {
        const BatchKey& key = batch.key;
        runtime_.arena.bind(key.segment, bindings.writes);
        gpu::BufferView rows = runtime_.arena.rows_of(
            key.kernel.id == ShaderId::Update ? key.segment : key.parent_segment);
        bindings.writes[U_PARENT_ROWS] = rows;
        rows.stride = sizeof(std::uint32_t);
        bindings.writes[U_ROW_WORDS] = rows;
        bindings.reads[T_SURFACES] =
            gpu::BufferView{.buffer = key.lent_surface ? key.lent_surface : runtime_.assets.words(),
                            .stride = sizeof(hlsl::SurfaceTriangle)};
        const bool takes_a_group =
            key.kernel.id == ShaderId::PlanLarge || key.kernel.id == ShaderId::RankLarge;
        BULTI_TRY(batch.bind_program(runtime_, commands, bindings)
                      .dispatch(commands, key.kernel, batch.table, bindings,
                                takes_a_group ? 1 : hlsl::kGroupSize));
    }
    return {};
}

}  // namespace bulti::effects
