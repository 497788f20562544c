#include "effects/simulate/particle_pool.h"

#include "effects/shaders/registers.h"

namespace bulti::effects {

Result<ParticlePool> ParticlePool::create(gpu::Device& device, PipelineCache& pipelines,
                                          const CompiledEffect& effect, std::size_t index) {
    BULTI_TRY_ASSIGN(TallyReader tally_reader, TallyReader::create(device));
    return ParticlePool(device, pipelines, effect, index, std::move(tally_reader));
}

ParticlePool::ParticlePool(gpu::Device& device, PipelineCache& pipelines,
                           const CompiledEffect& effect, std::size_t index,
                           TallyReader tally_reader)
    : device_(device),
      emitter_(effect.emitters[index]),
      index_(index),
      common_(pipelines.common()),
      pipelines_(pipelines.for_code(emitter_.code.text)),
      tally_reader_(std::move(tally_reader)) {}

void ParticlePool::begin_frame(gpu::CommandList& commands) {
    if (grown_) {
        grown_->start_from(commands, storage_);
        storage_ = std::move(*grown_);
        grown_.reset();
        tallies_changed_ = true;
    }
}

Result<void> ParticlePool::simulate(const SimulationInputs& inputs, const EmitterRound& round) {
    gpu::CommandList& commands = inputs.commands;
    dropped_early_ += round.dropped;
    if (!round.has_work) {
        return {};
    }
    tallies_changed_ = true;
    if (!round.updated.empty()) {
        BULTI_TRY(pipelines_->dispatch(commands, ShaderId::Update,
                                       over_items(*storage_.slots_in_use),
                                       step_bindings(inputs, round.updated)));
    }
    // Also with no births, since the plan is what draws in the end of the slots in use.
    gpu::Bindings bindings = step_bindings(inputs, round.present);
    BULTI_TRY(find_slots(commands, bindings, ShaderId::Plan, round.most_births > 0));
    if (round.most_births == 0) {
        return {};
    }
    bindings.reads[T_BATCHES] = commands.stage_array<hlsl::BirthBatch>(round.batches);
    const glm::uvec3 groups(divide_rounding_up(round.most_births, hlsl::kSlotsPerGroup),
                            round.present.size(), 1);
    return pipelines_->dispatch(commands, ShaderId::Birth, {.groups = groups}, bindings);
}

Result<void> ParticlePool::give_children(const SimulationInputs& inputs, const EmitterRound& round,
                                         std::uint32_t event, ParticlePool& child,
                                         const EmitterRound& child_round) {
    gpu::CommandList& commands = inputs.commands;
    hlsl::PoolConstants constants = constants_for(round.present);
    constants.bits_per_slot = emitter_.streams.events_per_tick;
    constants.set_index = event;
    gpu::Bindings listing{
        .writes = {*storage_.event_sets, {}, *storage_.event_list, *storage_.event_ranges}};
    bind_pool(commands, round.present, constants, listing);
    commands.clear({*storage_.event_ranges});
    BULTI_TRY(common_.dispatch(commands, ShaderId::RankSlots, {}, listing));
    BULTI_TRY(common_.dispatch(commands, ShaderId::ListEvents, over_blocks(*storage_.slots_in_use),
                               listing));
    if (!child_round.has_work) {
        return {};
    }

    hlsl::ChildConstants children = emitter_.events[event].constants;
    children.first_event = event * storage_.slots;
    gpu::Bindings bindings = child.step_bindings(inputs, child_round.present);
    bindings.constants[B_CHILDREN] = commands.stage_constants(children);
    bindings.reads[T_PARENT_EVENTS] = *storage_.events;
    bindings.reads[T_PARENT_LIST] = *storage_.event_list;
    bindings.reads[T_PARENT_RANGES] = *storage_.event_ranges;
    BULTI_TRY(child.find_slots(commands, bindings, ShaderId::PlanChildren, true));
    return child.pipelines_->dispatch(commands, ShaderId::BirthChildren,
                                      over_items(*child.storage_.slots_in_use), bindings);
}

Result<void> ParticlePool::find_slots(gpu::CommandList& commands, gpu::Bindings bindings,
                                      ShaderId plan, bool has_births) {
    bindings.writes = {*storage_.occupied, *storage_.tallies, *storage_.slots_in_use,
                       *storage_.claims};
    BULTI_TRY(common_.dispatch(commands, ShaderId::RankSlots, {}, bindings));
    BULTI_TRY(common_.dispatch(commands, plan, {}, bindings));
    return has_births ? common_.dispatch(commands, ShaderId::Claim,
                                         over_blocks(*storage_.slots_in_use), bindings)
                      : Result<void>();
}

Result<void> ParticlePool::end_frame(const SimulationInputs& inputs) {
    gpu::CommandList& commands = inputs.commands;
    if (!tallies_changed_) {
        return {};
    }
    tallies_changed_ = !tally_reader_.request(device_, commands, *storage_.tallies);
    commands.make_readable(*storage_.tallies);
    commands.make_readable(*storage_.slots_in_use);
    for (const OwnedBuffer& stream : storage_.streams) {
        if (stream) {
            commands.make_readable(*stream);
        }
    }
    const std::optional<CompiledMesh>& mesh = emitter_.look.mesh;
    return mesh ? count_meshes(commands, common_, *mesh, *storage_.slots_in_use,
                               *inputs.assets->emitters[index_].mesh_draw)
                : Result<void>();
}

ShownPool ParticlePool::show(gpu::CommandList& commands,
                             std::span<const hlsl::RunState> runs) const {
    ShownPool pool{.slots_in_use = *storage_.slots_in_use,
                   .capacity = emitter_.capacity,
                   .slots = storage_.slots,
                   .blocks = storage_.blocks,
                   .most_slots = static_cast<std::uint32_t>(runs.size()) * emitter_.capacity,
                   .pipelines = pipelines_.get(),
                   .look = &emitter_.look};
    bind_pool(commands, runs, constants_for(runs), pool.bindings);
    pool.bindings.reads[T_TALLIES] = *storage_.tallies;
    for (std::size_t stream = 0; stream < kStreamCount; ++stream) {
        pool.bindings.reads[T_POSITIONS + stream] = *storage_.streams[stream];
    }
    return pool;
}

Statistics ParticlePool::statistics() {
    tally_reader_.collect(device_);
    return {.live_particles = tally_reader_.alive(),
            .dropped_particles = tally_reader_.dropped() + dropped_early_};
}

hlsl::PoolConstants ParticlePool::constants_for(std::span<const hlsl::RunState> runs) const {
    return {.capacity = emitter_.capacity,
            .regions = storage_.regions,
            .run_count = static_cast<std::uint32_t>(runs.size()),
            .bits_per_slot = 1};
}

void ParticlePool::bind_pool(gpu::CommandList& commands, std::span<const hlsl::RunState> runs,
                             const hlsl::PoolConstants& constants, gpu::Bindings& bindings) const {
    bindings.constants[B_EMITTER] = commands.stage_array<glm::vec4>(emitter_.code.parameters);
    bindings.constants[B_POOL] = commands.stage_constants(constants);
    bindings.reads[T_RUNS] = commands.stage_array(runs);
    bindings.reads[T_SLOTS_IN_USE] = *storage_.slots_in_use;
}

gpu::Bindings ParticlePool::step_bindings(const SimulationInputs& inputs,
                                          std::span<const hlsl::RunState> runs) const {
    const EffectAssets& assets = *inputs.assets;
    hlsl::PoolConstants constants = constants_for(runs);
    constants.host_collider_count = inputs.host_collider_count;
    gpu::Bindings bindings = inputs.bindings;
    bind_pool(inputs.commands, runs, constants, bindings);
    bindings.reads[T_CLAIMS] = *storage_.claims;
    bindings.reads[T_SURFACE] = surface_ ? surface_ : *assets.emitters[index_].surface;
    bindings.reads[T_GRIDS] = *assets.grids;
    for (std::size_t field = 0; field < emitter_.vector_fields.size(); ++field) {
        bindings.reads[T_FIRST_VECTOR_FIELD + field] =
            *assets.vector_fields[emitter_.vector_fields[field]];
    }
    bindings.writes[U_SLOT_SET] = *storage_.occupied;
    bindings.writes[U_TALLIES] = *storage_.tallies;
    for (std::size_t stream = 0; stream < kStreamCount; ++stream) {
        bindings.writes[U_POSITIONS + stream] = *storage_.streams[stream];
    }
    bindings.writes[U_EVENT_SETS] = *storage_.event_sets;
    bindings.writes[U_EVENTS] = *storage_.events;
    return bindings;
}

}  // namespace bulti::effects
