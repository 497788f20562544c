// A run is one firing of an effect. It has its own clock, seed and pools, so nothing that other
// runs do changes it.
//
// Tick n takes the stored state to the time n / tick_rate. A run is always simulated to the end
// of the tick that its clock is in, and drawn by going back from there. Births are recorded as the
// clock passes them, which is when the host has said where the emitter is. Only an effect with
// events or a varying rate takes each tick's births at its start, since their order matters.
#pragma once

#include "effects/runtime/flicks.h"
#include "effects/simulate/births.h"
#include "effects/simulate/placement.h"
#include "effects/simulate/round.h"

#include <array>

namespace bulti::effects {

/// Time is divided into eras that no particle outlives. These count the births of the latest
/// era, and of the one before it. For children they are bounds.
struct RecentBirths {
    std::int64_t era_end = std::numeric_limits<std::int64_t>::min();  ///< A tick.
    std::array<std::uint64_t, 2> births{};

    void add(std::uint64_t count, std::int64_t tick, std::int64_t era_ticks);
    [[nodiscard]] std::uint64_t total() const { return births[0] + births[1]; }
};

/// One emitter of one run.
struct EmitterState {
    static constexpr double kLongAgo = -1e30;

    Pool pool;
    BirthCursor cursor;
    double last_birth = kLongAgo;  ///< No particle that is on its way is born after this.
    std::uint64_t jumps = 0;       ///< Of a ribbon, by its last birth.
    RecentBirths recent;
    std::uint32_t seed = 0;
    // Bounds on what its particles do in this round, and so on the events that they can have.
    std::uint32_t newborn = 0;
    std::uint32_t moved = 0;
    std::uint32_t row = 0;  ///< Of its hlsl::PoolState in this round, if it has work.
    bool has_changed = false;
};

/// What every tick needs of a CompiledEmitter. That is large, and a crowd has hundreds.
struct EmitterRules {
    BirthRules births;
    std::int64_t era_ticks = 1;
    PoolSize size;
};

/// What the runs of an effect share. It holds their lists too, end to end, so that a frame reads
/// memory in order and a run allocates none of them.
struct RunStore {
    /// Both must outlive it.
    RunStore(const CompiledEffect& compiled, std::span<LoadedEmitter> emitters);

    const CompiledEffect& effect;
    std::span<LoadedEmitter> loaded;
    Flicks flicks_in_tick;    ///< Rounded down.
    Flicks flicks_left_over;  ///< Of a second.
    bool takes_whole_ticks = false;
    std::vector<EmitterRules> rules;
    std::vector<EmitterState> states;   ///< By run, and then by emitter.
    std::vector<glm::vec4> properties;  ///< By run, and then by property.
    // Scratch, which is dear to clear for each pool.
    Births births;
    glm::dmat4 drift{0.0};
};

class Run {
public:
    /// It takes the store's place `index`, and is finished until start(). Both references must
    /// outlive the run.
    [[nodiscard]] static Result<Run> create(Arena& arena, RunStore& store, std::uint32_t index,
                                            fx::Instance owner);
    /// Frees its pools. Nothing else may follow.
    void release();

    /// Starts from the beginning. Particles of an earlier start are removed.
    void start(std::uint32_t seed, const glm::mat4& world_from_effect);
    void stop_births();

    /// Births since the last simulated moment are spread along the way of its move.
    [[nodiscard]] Placement& placement() { return placement_; }
    void set_time(Flicks time) { time_ = time; }
    void set_paused(bool paused) { is_paused_ = paused; }
    void set_properties(std::span<const glm::vec4> values);

    void advance(Flicks elapsed) {
        constexpr Flicks kLatest = std::numeric_limits<Flicks>::max() / 2;  // Two centuries.
        time_ = is_paused_ ? time_ : std::min(time_ + elapsed, kLatest);
    }

    [[nodiscard]] fx::Instance owner() const { return owner_; }
    /// No particle is alive and none will be born.
    [[nodiscard]] bool finished() const { return !playing_; }
    /// Its clock is ahead of what has been simulated.
    [[nodiscard]] bool is_behind() const { return playing_ && simulated_ < time_; }

    [[nodiscard]] Flicks lag() const { return time_ - simulated_; }
    /// Whether a pool of children has been bounded, and not counted, for so long that it holds far
    /// more memory than it is likely to need.
    [[nodiscard]] bool needs_report(Flicks uncounted) const;
    /// Whether the next round would bring the births of a prewarm to the present.
    [[nodiscard]] bool is_about_to_prewarm(bool may_tick) const {
        return tick_is_new_ ? tick_ == 0 : may_tick && tick_ == -1;
    }
    /// Once it has finished: gives back what its pools have grown by, if they have been reported.
    void empty_pools();

    /// Adds this run's work to a round. The round may start the run's next tick if `may_tick`;
    /// either way it has the births that are due within the tick.
    void take_round(bool may_tick, Round& round);

    [[nodiscard]] Pool& pool(std::size_t emitter) { return state_of(emitter).pool; }
    /// Whether the emitter may have particles. It follows from the schedule, and from no report.
    [[nodiscard]] bool is_shown(std::size_t emitter) const {
        return playing_ && !state_of(emitter).pool.is_empty() && !have_all_died(emitter);
    }
    /// Whether the pool has had births since the last call.
    [[nodiscard]] bool take_change(std::size_t emitter) {
        return std::exchange(state_of(emitter).has_changed, false);
    }

    /// Each writes rows for the moment that the run has been simulated to. `run_row` is from the
    /// first.
    [[nodiscard]] std::uint32_t show(Tables& tables) const {
        return write_run(tables, simulated_, hlsl::kNoTrack);
    }
    void show(Tables& tables, std::size_t emitter, std::uint32_t run_row,
              PoolInTables& shown) const {
        write_pool(tables, emitter, run_row, simulated_, shown);
    }
    /// Along its path, in the world, at that moment.
    [[nodiscard]] glm::vec3 shown_velocity(std::size_t emitter) const;

private:
    /// From the start of a tick to where its births are due, in seconds.
    struct TickSpan {
        std::int64_t tick = 0;
        double start = 0.0;
        double until = 0.0;
    };

    struct Step {
        bool ticks = false;
        std::uint32_t run_row = 0;
        TickSpan span;
    };

    Run(RunStore& store, std::uint32_t index, fx::Instance owner)
        : store_(&store), index_(index), owner_(owner) {}

    [[nodiscard]] EmitterState& state_of(std::size_t emitter) const {
        return store_->states[index_ * store_->loaded.size() + emitter];
    }

    [[nodiscard]] std::span<glm::vec4> properties() const {
        const std::size_t count = store_->effect.properties.size();
        return std::span(store_->properties).subspan(index_ * count, count);
    }

    void take_emitter_round(std::uint32_t emitter, const Step& step, Round& round);
    [[nodiscard]] TickSpan span_of(std::int64_t tick, Flicks start, Flicks until) const;
    /// Adds their batches to the tables. The job has no pool yet.
    [[nodiscard]] hlsl::BirthJob take_births(std::uint32_t emitter, const Step& step,
                                             Tables& tables);
    void take_tick_of_births(std::uint32_t emitter, const TickSpan& span, hlsl::BirthJob& job,
                             Tables& tables);
    void fill_batch(hlsl::BirthBatch& batch, const Births& births, double emitter_start,
                    std::int64_t tick) const;
    [[nodiscard]] std::uint64_t most_children(const ParentEvent& source) const;
    void give_children(const PoolInTables& pool, std::uint32_t emitter, Round& round);
    /// Adds the job, with its pool's own words, and returns its row.
    [[nodiscard]] std::uint32_t write_job(Tables& tables, const PoolInTables& pool,
                                          std::uint32_t emitter, const hlsl::BirthJob& job);

    [[nodiscard]] std::uint32_t write_run(Tables& tables, Flicks time, std::uint32_t track) const;
    /// Of the births from `from` on.
    [[nodiscard]] std::uint32_t write_track(Tables& tables, Flicks from) const;
    void write_pool(Tables& tables, std::size_t emitter, std::uint32_t run_row, Flicks time,
                    PoolInTables& written) const;
    [[nodiscard]] double last_death(std::size_t emitter) const;
    [[nodiscard]] bool have_all_died(std::size_t emitter) const;
    [[nodiscard]] bool has_played_out() const;
    /// How far this round takes births.
    [[nodiscard]] Flicks births_end() const {
        return store_->takes_whole_ticks ? tick_end_ : simulated_;
    }
    [[nodiscard]] Flicks end_of_tick(std::int64_t tick) const;
    void enter_tick(std::int64_t tick);

    RunStore* store_;
    std::uint32_t index_;
    fx::Instance owner_;
    Flicks time_ = 0;
    Flicks simulated_ = -1;
    std::int64_t tick_ = 0;
    Flicks tick_start_ = 0;
    Flicks tick_end_ = 0;
    std::optional<Flicks> stop_time_;
    bool playing_ = false;
    bool tick_is_new_ = false;
    bool is_paused_ = false;
    Placement placement_;
};

}  // namespace bulti::effects
