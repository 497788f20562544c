// An effect on the device. All of its runs share one pool, and one dispatch, for each emitter.
#pragma once

#include "effects/simulate/particle_pool.h"

namespace bulti::effects {

class LoadedEffect {
public:
    [[nodiscard]] static Result<std::unique_ptr<LoadedEffect>> create(gpu::Device& device,
                                                                      PipelineCache& pipelines,
                                                                      CompiledEffect compiled);
    LoadedEffect(gpu::Device& device, CompiledEffect compiled);

    [[nodiscard]] const CompiledEffect& compiled() const { return compiled_; }

    /// The index of a run that nobody holds. The pools grow if they must.
    [[nodiscard]] Result<std::uint32_t> acquire_run();
    void release_run(std::uint32_t index);
    [[nodiscard]] Run& run(std::uint32_t index) { return runs_[index]; }
    [[nodiscard]] std::span<glm::vec4> properties_of(std::uint32_t run);
    [[nodiscard]] ParticlePool& pool(std::size_t emitter) { return pools_[emitter]; }

    [[nodiscard]] Result<void> simulate(SimulationInputs inputs);

    /// All runs, or `only` one. Nothing if they are known to have no particles of this emitter.
    [[nodiscard]] std::optional<ShownPool> show(gpu::CommandList& commands, std::size_t emitter,
                                                const Run* only = nullptr);

    [[nodiscard]] Statistics statistics();

private:
    [[nodiscard]] Result<void> grow_pools();
    [[nodiscard]] gpu::BufferView stage_properties(gpu::CommandList& commands) const;
    [[nodiscard]] Result<void> simulate_round(const SimulationInputs& inputs, bool may_tick);

    gpu::Device& device_;
    CompiledEffect compiled_;
    std::vector<ParticlePool> pools_;
    std::optional<EffectAssets> assets_;
    std::vector<glm::vec4> properties_;  ///< Run by run.
    std::vector<Run> runs_;
    std::vector<std::uint32_t> free_runs_;
    std::uint32_t room_for_runs_ = 0;

    // Kept between frames so that a steady frame allocates nothing.
    std::vector<EmitterRound> rounds_;
    std::vector<hlsl::RunState> shown_runs_;
};

}  // namespace bulti::effects
