// The particles of one emitter, for every run of its effect, and the kernels that simulate them.
#pragma once

#include "effects/simulate/pool_storage.h"
#include "effects/simulate/run.h"
#include "effects/simulate/shown_pool.h"
#include "effects/simulate/tally_reader.h"
#include "effects/statistics.h"

namespace bulti::effects {

/// What all the pools of an effect simulate with in one frame.
struct SimulationInputs {
    gpu::CommandList& commands;
    gpu::Bindings bindings;  ///< Properties, colliders, the depth buffer and a sampler.
    std::uint32_t host_collider_count = 0;
    const EffectAssets* assets = nullptr;
};

class ParticlePool {
public:
    /// `effect` must outlive the pool.
    [[nodiscard]] static Result<ParticlePool> create(gpu::Device& device, PipelineCache& pipelines,
                                                     const CompiledEffect& effect,
                                                     std::size_t index);

    /// Moves to a larger storage, from the next begin_frame() on.
    void grow_into(PoolStorage storage) { grown_ = std::move(storage); }
    /// In place of the shape's own mesh: hlsl::SurfaceTriangle elements.
    void set_surface(gpu::Buffer surface) { surface_ = surface; }

    void begin_frame(gpu::CommandList& commands);
    /// The update, and the births of the emitter's own schedule.
    [[nodiscard]] Result<void> simulate(const SimulationInputs& inputs, const EmitterRound& round);
    /// After simulate() on both: gives `child` the children of this round's events of one kind.
    [[nodiscard]] Result<void> give_children(const SimulationInputs& inputs,
                                             const EmitterRound& round, std::uint32_t event,
                                             ParticlePool& child, const EmitterRound& child_round);
    /// Leaves the pool readable.
    [[nodiscard]] Result<void> end_frame(const SimulationInputs& inputs);

    [[nodiscard]] ShownPool show(gpu::CommandList& commands,
                                 std::span<const hlsl::RunState> runs) const;

    [[nodiscard]] Statistics statistics();

private:
    ParticlePool(gpu::Device& device, PipelineCache& pipelines, const CompiledEffect& effect,
                 std::size_t index, TallyReader tally_reader);

    /// Ranks, plans and, if there may be births, claims their slots.
    [[nodiscard]] Result<void> find_slots(gpu::CommandList& commands, gpu::Bindings bindings,
                                          ShaderId plan, bool has_births);
    [[nodiscard]] hlsl::PoolConstants constants_for(std::span<const hlsl::RunState> runs) const;
    /// Those of pool.hlsli, and the emitter's parameters.
    void bind_pool(gpu::CommandList& commands, std::span<const hlsl::RunState> runs,
                   const hlsl::PoolConstants& constants, gpu::Bindings& bindings) const;
    /// Those of simulate/step.hlsli.
    [[nodiscard]] gpu::Bindings step_bindings(const SimulationInputs& inputs,
                                              std::span<const hlsl::RunState> runs) const;

    gpu::Device& device_;
    const CompiledEmitter& emitter_;
    std::size_t index_;
    Pipelines& common_;
    std::shared_ptr<Pipelines> pipelines_;
    PoolStorage storage_;
    std::optional<PoolStorage> grown_;
    gpu::Buffer surface_;
    TallyReader tally_reader_;
    bool tallies_changed_ = false;
    std::uint64_t dropped_early_ = 0;
};

}  // namespace bulti::effects
