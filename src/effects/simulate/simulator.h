// Records the ticks of all runs of all effects, round by round.
#pragma once

#include "effects/simulate/reporter.h"
#include "effects/simulate/shown_pools.h"

namespace bulti::effects {

using LoadedEffects = HandlePool<fx::Effect, std::unique_ptr<LoadedEffect>>;

class Simulator {
public:
    Simulator(Runtime& runtime, LoadedEffects& effects, Pace pace)
        : runtime_(runtime),
          effects_(effects),
          pace_(pace),
          round_(runtime, shown_.begin()),
          reporter_(runtime) {}

    /// Moves on the clock of every run that is not paused.
    void advance(Flicks elapsed);
    /// Leaves the arena readable.
    [[nodiscard]] Result<void> simulate(gpu::CommandList& commands, const World& world);

    /// Whether the last simulate() left ticks for later ones.
    [[nodiscard]] bool is_catching_up() const { return has_held_back_ || !behind_.empty(); }
    /// Of the runs that finished in the last simulate().
    [[nodiscard]] std::span<const fx::Instance> owners_of_finished_runs() const { return owners_; }
    [[nodiscard]] ShownPools& shown() { return shown_; }

    /// Takes in the reports that have arrived, and returns the live particles of the latest.
    std::uint64_t collect_reports();

private:
    struct Behind {
        Run* run = nullptr;
        std::uint64_t prewarm_cost = 0;
    };

    /// Whether the run is to wait for a later frame. If not, its prewarm is taken from the
    /// allowance.
    [[nodiscard]] bool holds_back(const Behind& behind, bool may_tick);
    /// Fills `behind_`, and returns how many ticks this frame may take.
    [[nodiscard]] std::uint64_t find_runs_behind();
    void list_pools();

    Runtime& runtime_;
    LoadedEffects& effects_;
    Pace pace_;
    ShownPools shown_;
    Round round_;  ///< It borrows the tables of `shown_`, which are filled after the last round.
    Reporter reporter_;
    std::vector<Behind> behind_;
    std::vector<fx::Instance> owners_;
    bool has_held_back_ = false;
    std::uint64_t prewarm_steps_ = 0;  ///< In this frame.
    std::vector<std::uint32_t> run_rows_;
};

}  // namespace bulti::effects
