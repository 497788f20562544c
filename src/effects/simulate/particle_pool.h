// The particles of one emitter, for every run of its effect, and the kernels that simulate them.
#pragma once

#include "effects/simulate/pool_storage.h"
#include "effects/simulate/run.h"
#include "effects/simulate/shown_pool.h"
#include "effects/simulate/tally_reader.h"
#include "effects/statistics.h"

namespace bulti::effects {

class ParticlePool {
public:
    /// `emitter` must outlive the pool.
    [[nodiscard]] static Result<ParticlePool> create(gpu::Device& device, PipelineCache& pipelines,
                                                     const CompiledEmitter& emitter);

    /// Moves to a larger storage, from the next begin_frame() on.
    void grow_into(PoolStorage storage) { grown_ = std::move(storage); }

    void begin_frame(gpu::CommandList& commands);
    [[nodiscard]] Result<void> simulate(gpu::CommandList& commands, const EmitterRound& round);
    /// Leaves the pool readable.
    void end_frame(gpu::CommandList& commands);

    [[nodiscard]] ShownPool show(gpu::CommandList& commands,
                                 std::span<const hlsl::RunState> runs) const;

    [[nodiscard]] Statistics statistics();

private:
    ParticlePool(gpu::Device& device, PipelineCache& pipelines, const CompiledEmitter& emitter,
                 TallyReader tally_reader);

    [[nodiscard]] Result<void> update(gpu::CommandList& commands, const EmitterRound& round);
    [[nodiscard]] Result<void> give_births(gpu::CommandList& commands, const EmitterRound& round);
    /// Those of pool.hlsli, and the emitter's parameters.
    [[nodiscard]] gpu::Bindings bindings_for(gpu::CommandList& commands,
                                             std::span<const hlsl::RunState> runs) const;

    gpu::Device& device_;
    const CompiledEmitter& emitter_;
    Pipelines& common_;
    std::shared_ptr<Pipelines> pipelines_;
    PoolStorage storage_;
    std::optional<PoolStorage> grown_;
    TallyReader tally_reader_;
    bool tallies_changed_ = false;
    std::uint64_t dropped_early_ = 0;
};

}  // namespace bulti::effects
