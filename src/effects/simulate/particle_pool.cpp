#include "effects/simulate/particle_pool.h"

namespace bulti::effects {

Result<ParticlePool> ParticlePool::create(gpu::Device& device, PipelineCache& pipelines,
                                          const CompiledEmitter& emitter) {
    BULTI_TRY_ASSIGN(TallyReader tally_reader, TallyReader::create(device));
    return ParticlePool(device, pipelines, emitter, std::move(tally_reader));
}

ParticlePool::ParticlePool(gpu::Device& device, PipelineCache& pipelines,
                           const CompiledEmitter& emitter, TallyReader tally_reader)
    : device_(device),
      emitter_(emitter),
      common_(pipelines.common()),
      pipelines_(pipelines.for_code(emitter.code.text)),
      tally_reader_(std::move(tally_reader)) {}

void ParticlePool::begin_frame(gpu::CommandList& commands) {
    if (grown_) {
        grown_->start_from(commands, storage_);
        storage_ = std::move(*grown_);
        grown_.reset();
        tallies_changed_ = true;
    }
}

Result<void> ParticlePool::simulate(gpu::CommandList& commands, const EmitterRound& round) {
    dropped_early_ += round.dropped;
    if (round.updated.empty() && round.most_births == 0) {
        return {};
    }
    tallies_changed_ = true;
    if (!round.updated.empty()) {
        BULTI_TRY(update(commands, round));
    }
    return give_births(commands, round);
}

Result<void> ParticlePool::update(gpu::CommandList& commands, const EmitterRound& round) {
    gpu::Bindings bindings = bindings_for(commands, round.updated);
    bindings.writes = {*storage_.occupied, *storage_.tallies, *storage_.positions,
                       *storage_.velocities};
    return pipelines_->dispatch(commands, ShaderId::Update, over_items(*storage_.slots_in_use),
                                bindings);
}

Result<void> ParticlePool::give_births(gpu::CommandList& commands, const EmitterRound& round) {
    gpu::Bindings bindings = bindings_for(commands, round.present);
    bindings.writes = {*storage_.occupied, *storage_.tallies, *storage_.slots_in_use,
                       *storage_.claims};
    // Also with no births, since the plan is what draws in the end of the slots in use.
    BULTI_TRY(common_.dispatch(commands, ShaderId::RankSlots, {}, bindings));
    BULTI_TRY(common_.dispatch(commands, ShaderId::Plan, {}, bindings));
    if (round.most_births == 0) {
        return {};
    }
    BULTI_TRY(
        common_.dispatch(commands, ShaderId::Claim, over_blocks(*storage_.slots_in_use), bindings));

    bindings.reads[2] = commands.stage_array<hlsl::BirthBatch>(round.batches);
    bindings.reads[3] = *storage_.claims;
    bindings.writes[2] = *storage_.positions;
    bindings.writes[3] = *storage_.velocities;
    const glm::uvec3 groups(divide_rounding_up(round.most_births, hlsl::kSlotsPerGroup),
                            round.present.size(), 1);
    return pipelines_->dispatch(commands, ShaderId::Birth, {.groups = groups}, bindings);
}

void ParticlePool::end_frame(gpu::CommandList& commands) {
    if (!tallies_changed_) {
        return;
    }
    tallies_changed_ = !tally_reader_.request(device_, commands, *storage_.tallies);
    for (const OwnedBuffer* buffer :
         {&storage_.positions, &storage_.velocities, &storage_.tallies, &storage_.slots_in_use}) {
        commands.make_readable(**buffer);
    }
}

ShownPool ParticlePool::show(gpu::CommandList& commands,
                             std::span<const hlsl::RunState> runs) const {
    gpu::Bindings bindings = bindings_for(commands, runs);
    bindings.reads[2] = *storage_.tallies;
    bindings.reads[3] = *storage_.positions;
    bindings.reads[4] = *storage_.velocities;
    return {.bindings = bindings,
            .slots_in_use = *storage_.slots_in_use,
            .capacity = emitter_.capacity,
            .slots = storage_.slots,
            .blocks = storage_.blocks,
            .most_particles = static_cast<std::uint32_t>(runs.size()) * emitter_.capacity,
            .pipelines = pipelines_.get(),
            .blend = emitter_.blend};
}

Statistics ParticlePool::statistics() {
    tally_reader_.collect(device_);
    return {.live_particles = tally_reader_.alive(),
            .dropped_particles = tally_reader_.dropped() + dropped_early_};
}

gpu::Bindings ParticlePool::bindings_for(gpu::CommandList& commands,
                                         std::span<const hlsl::RunState> runs) const {
    const hlsl::PoolConstants constants{
        .capacity = emitter_.capacity,
        .blocks_per_region = divide_rounding_up(emitter_.capacity, hlsl::kSlotsPerBlock),
        .run_count = static_cast<std::uint32_t>(runs.size())};
    return {
        .constants = {gpu::BufferView{}, commands.stage_array<glm::vec4>(emitter_.code.parameters),
                      commands.stage_constants(constants)},
        .reads = {commands.stage_array(runs), *storage_.slots_in_use}};
}

}  // namespace bulti::effects
