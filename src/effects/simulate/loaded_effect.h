// An effect on the device, and its runs.
#pragma once

#include "core/assert.h"
#include "effects/runtime/specialisations.h"
#include "effects/simulate/run.h"

namespace bulti::effects {

class LoadedEffect {
public:
    /// Both must outlive it.
    [[nodiscard]] static Result<std::unique_ptr<LoadedEffect>> create(
        Runtime& runtime, Specialisations& specialisations, CompiledEffect compiled);
    LoadedEffect(Runtime& runtime, CompiledEffect compiled);
    ~LoadedEffect();
    LoadedEffect(const LoadedEffect&) = delete;
    LoadedEffect& operator=(const LoadedEffect&) = delete;

    [[nodiscard]] const CompiledEffect& compiled() const { return compiled_; }
    [[nodiscard]] std::span<LoadedEmitter> emitters() { return emitters_; }
    [[nodiscard]] bool owns(const LoadedEmitter* emitter) const;

    /// The index of a new run, which has its pools.
    [[nodiscard]] Result<std::uint32_t> add_run(fx::Instance owner);
    /// Frees its pools.
    void remove_run(std::uint32_t index);
    [[nodiscard]] Run& run(std::uint32_t index) {
        std::optional<Run>& run = runs_[index];
        BULTI_ASSERT(run.has_value(), "the run has been removed");
        return *run;
    }
    /// Empty where one has been removed. Their order is that in which their particles are drawn.
    /// add_run() may move them.
    [[nodiscard]] std::span<std::optional<Run>> runs() { return runs_; }

    /// About what one tick of one run costs, in slots.
    [[nodiscard]] std::uint64_t tick_cost() const { return tick_cost_; }
    /// Likewise, the prewarms that take no ticks.
    [[nodiscard]] std::uint64_t prewarm_cost() const { return prewarm_cost_; }
    /// Its longest chain of children.
    [[nodiscard]] std::uint32_t depth() const { return depth_; }

    std::uint32_t instances_played =
        0;  ///< The next takes this for its seed, unless it is given one.

private:
    [[nodiscard]] Result<void> load_emitter(std::uint32_t index, Specialisations& specialisations);

    Runtime& runtime_;
    CompiledEffect compiled_;
    std::vector<LoadedEmitter> emitters_;
    RunStore store_;
    std::vector<std::optional<Run>> runs_;
    std::vector<std::uint32_t> free_runs_;
    std::uint64_t tick_cost_ = 0;
    std::uint64_t prewarm_cost_ = 0;
    std::uint32_t depth_ = 0;
    bool has_assets_ = false;
    bool has_programs_ = false;
};

}  // namespace bulti::effects
