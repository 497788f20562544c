// Records the ticks of all runs of all effects, round by round.
#pragma once

#include "effects/simulate/reporter.h"
#include "effects/simulate/shown_pools.h"

namespace bulti::effects {

using LoadedEffects = HandlePool<fx::Effect, std::unique_ptr<LoadedEffect>>;

class Simulator {
public:
    Simulator(Runtime& runtime, LoadedEffects& effects)
        : runtime_(runtime), effects_(effects), round_(runtime), reporter_(runtime) {}

    /// Leaves the arena readable.
    [[nodiscard]] Result<void> simulate(gpu::CommandList& commands, const World& world);

    /// Whether the last simulate() left ticks for later ones.
    [[nodiscard]] bool is_catching_up() const { return !behind_.empty(); }
    [[nodiscard]] ShownPools& shown() { return shown_; }

    /// Takes in the reports that have arrived, and returns the live particles of the latest.
    std::uint64_t collect_reports();

private:
    /// Fills `behind_`, and returns how many ticks this frame may take.
    [[nodiscard]] std::uint64_t find_runs_behind();
    void list_pools();

    Runtime& runtime_;
    LoadedEffects& effects_;
    Round round_;
    Reporter reporter_;
    ShownPools shown_;
    std::vector<Run*> behind_;
    std::vector<std::uint32_t> run_rows_;
};

}  // namespace bulti::effects
