#include "effects/simulate/simulator.h"

#include <algorithm>

namespace bulti::effects {
namespace {

// These bound a frame, so that no submission takes long enough for a driver to give up on it. They
// follow from the effects that are playing, and never from a timing.

/// Ticks of an effect with no children. Each depth of children costs as much again.
constexpr std::uint64_t kMostTicksInFrame = 256;
/// Slots times ticks.
constexpr std::uint64_t kMostStepsInFrame = std::uint64_t{1} << 28U;
/// Enough to keep up with a slow frame, whatever is playing.
constexpr std::uint64_t kLeastTicksInFrame = 16;

// Any parent may collide in any tick, so the bound on children soon leaves their count far behind.
// A run then waits for a report: in real time, only if it is catching up anyway.
constexpr Flicks kUncountedInRealTime = kFlicksPerSecond / 5;
constexpr Flicks kUncountedOffline = kFlicksPerSecond / 15;

}  // namespace

void Simulator::advance(Flicks elapsed) {
    effects_.for_each([&](fx::Effect, const std::unique_ptr<LoadedEffect>& effect) {
        for (std::optional<Run>& run : effect->runs()) {
            if (run) {
                run->advance(elapsed);
            }
        }
    });
}

std::uint64_t Simulator::find_runs_behind() {
    std::uint64_t cost = 1;
    std::uint32_t depth = 0;
    behind_.clear();
    effects_.for_each([&](fx::Effect, const std::unique_ptr<LoadedEffect>& effect) {
        for (std::optional<Run>& run : effect->runs()) {
            if (run && run->is_behind()) {
                behind_.push_back({&*run, effect->prewarm_cost()});
                cost += effect->tick_cost();
                depth = std::max(depth, effect->depth());
            } else if (run && run->finished()) {
                run->empty_pools();
            }
        }
    });
    return std::max(std::min(kMostTicksInFrame / (1 + depth), kMostStepsInFrame / cost),
                    kLeastTicksInFrame);
}

bool Simulator::holds_back(const Behind& behind, bool may_tick) {
    const Run& run = *behind.run;
    if (behind.prewarm_cost > 0 && run.is_about_to_prewarm(may_tick)) {
        if (prewarm_steps_ >= kMostStepsInFrame) {
            return true;
        }
        prewarm_steps_ += behind.prewarm_cost;
        return false;
    }
    return may_tick && (pace_ == Pace::Offline ? run.needs_report(kUncountedOffline)
                                               : run.lag() > kUncountedInRealTime &&
                                                     run.needs_report(kUncountedInRealTime));
}

Result<void> Simulator::simulate(gpu::CommandList& commands, const World& world) {
    owners_.clear();
    collect_reports();
    // Their segments may be about to go.
    std::ignore = shown_.begin();
    BULTI_TRY(runtime_.commit(commands));
    const std::uint64_t most_ticks = find_runs_behind();
    BULTI_TRY(runtime_.arena.commit(commands, runtime_.pipelines));
    has_held_back_ = false;
    prewarm_steps_ = 0;
    // The first round only completes the births of ticks already begun. Then the runs start their
    // next ticks together, whatever their phases, in one update.
    for (std::uint64_t round = 0; round <= most_ticks && !behind_.empty(); ++round) {
        round_.begin(world);
        std::erase_if(behind_, [&](const Behind& behind) {
            if (holds_back(behind, round > 0)) {
                has_held_back_ = true;
                return true;
            }
            behind.run->take_round(round > 0, round_);
            if (behind.run->finished()) {
                owners_.push_back(behind.run->owner());
            }
            return !behind.run->is_behind();
        });
        BULTI_TRY(round_.record(commands));
    }
    list_pools();
    BULTI_TRY(reporter_.record(commands));
    runtime_.arena.make_readable(commands);
    return {};
}

void Simulator::list_pools() {
    constexpr std::uint32_t kUnwritten = std::numeric_limits<std::uint32_t>::max();
    Tables& tables = shown_.begin();
    reporter_.begin();
    effects_.for_each([&](fx::Effect handle, const std::unique_ptr<LoadedEffect>& effect) {
        const std::span<std::optional<Run>> runs = effect->runs();
        run_rows_.assign(runs.size(), kUnwritten);
        for (std::uint32_t emitter = 0; emitter < effect->emitters().size(); ++emitter) {
            for (std::uint32_t index = 0; index < runs.size(); ++index) {
                std::optional<Run>& run = runs[index];
                if (!run) {
                    continue;
                }
                const Pool& pool = run->pool(emitter);
                const bool is_shown = run->is_shown(emitter);
                if (!reporter_.is_full() && (run->take_change(emitter) || is_shown)) {
                    reporter_.add(handle, index, emitter, pool, is_shown);
                }
                if (is_shown) {
                    std::uint32_t& row = run_rows_[index];
                    row = row == kUnwritten ? run->show(tables) : row;
                    ShownPool& shown = shown_.pools.emplace_back();
                    run->show(tables, emitter, row, shown);
                    shown.run = index;
                    shown.range = pool.mark().range;
                }
            }
        }
    });
    shown_.end();
}

std::uint64_t Simulator::collect_reports() {
    reporter_.collect([this](fx::Effect handle) {
        const std::unique_ptr<LoadedEffect>* const effect = effects_.find(handle);
        return effect != nullptr ? effect->get() : nullptr;
    });
    return reporter_.alive();
}

}  // namespace bulti::effects
