// A run is one firing of an effect. It has its own clock, seed and region of each pool, so nothing
// that other runs do changes it.
//
// Tick n takes the stored state to the time n / tick_rate. A run is always simulated to the end
// of the tick that its clock is in, and drawn by going back from there. Births are recorded as the
// clock passes them, which is when the host has said where the emitter is. Only an effect with
// events or a varying rate takes each tick's births at its start, since their order matters.
#pragma once

#include "effects/flicks.h"
#include "effects/simulate/births.h"
#include "effects/simulate/placement.h"

#include <array>

namespace bulti::effects {

/// One emitter's work in one round of simulation, for all runs.
struct EmitterRound {
    std::vector<hlsl::RunState> updated;  ///< The runs whose particles move on, or go.
    std::vector<hlsl::RunState> present;  ///< The runs that have particles before or after.
    std::vector<hlsl::BirthBatch> batches;
    std::uint32_t most_births = 0;  ///< Of any one run.
    std::uint64_t dropped = 0;      ///< Births that could not fit even in an empty region.
    bool has_work = false;

    void reset();
};

class Run {
public:
    /// `effect` must outlive the run.
    Run(const CompiledEffect& effect, std::uint32_t region);

    /// Starts from the beginning. Particles of an earlier start are removed.
    void start(std::uint32_t seed, const glm::mat4& world_from_effect);
    /// Removes the particles, and leaves the run finished.
    void clear();
    void stop_births();

    /// Births since the last simulated moment are spread along the way, unless it is a teleport.
    void move(const glm::mat4& world_from_effect, bool teleport) {
        placement_.move(world_from_effect, teleport);
    }
    void set_time(Flicks time) { time_ = time; }

    [[nodiscard]] Flicks time() const { return time_; }
    /// No particle is alive and none will be born.
    [[nodiscard]] bool finished() const { return !playing_; }
    [[nodiscard]] bool has_work() const { return must_clear_ || (playing_ && simulated_ < time_); }
    [[nodiscard]] bool may_have_particles(std::size_t emitter) const {
        return emitters_[emitter].holds_slots;
    }

    /// Of an emitter with no parent, this is no more than were born in the last two lifetimes.
    [[nodiscard]] std::uint32_t most_alive(std::size_t emitter) const;

    /// Adds this run to a round, for each emitter. The round may start the run's next tick if
    /// `may_tick`; either way it has the births that are due within the tick.
    void take_round(bool may_tick, std::span<const glm::vec4> properties,
                    std::span<EmitterRound> rounds);

    /// At the moment that the run has been simulated to.
    [[nodiscard]] hlsl::RunState shown_state(std::size_t emitter) const;
    /// Along its path and with the instance, in the world, at that moment.
    [[nodiscard]] glm::vec3 shown_velocity(std::size_t emitter) const;

private:
    static constexpr double kLongAgo = -1e30;

    struct EmitterState {
        BirthCursor cursor;
        std::uint32_t seed = 0;
        double last_birth = kLongAgo;  ///< No particle that is on its way is born after this.
        /// Time is divided into eras that no particle outlives. These count the births of the
        /// latest era that had any, and of the one before it.
        std::int64_t era = 0;
        std::array<std::uint64_t, 2> births{};
        bool is_child = false;
        bool holds_slots = false;
        bool has_ids = false;
        bool parent_has_work = false;  ///< In this round.
    };

    struct Step {
        bool clears = false;
        bool ticks = false;
        bool gives_births = false;
    };

    void take_emitter_round(std::uint32_t emitter, const Step& step,
                            std::span<const glm::vec4> properties, EmitterRound& round);
    void take_births(std::uint32_t emitter, std::span<const glm::vec4> properties,
                     hlsl::RunState& run, EmitterRound& round);
    [[nodiscard]] hlsl::BirthBatch make_batch(const Births& births, double emitter_start) const;
    [[nodiscard]] hlsl::RunState state_at(std::size_t emitter, Flicks time) const;
    [[nodiscard]] std::int64_t current_era(std::size_t emitter) const;
    [[nodiscard]] std::array<std::uint64_t, 2> recent_births(std::size_t emitter) const;
    [[nodiscard]] double last_death(std::size_t emitter) const;
    [[nodiscard]] bool has_played_out() const;
    [[nodiscard]] Flicks end_of_tick(std::int64_t tick) const;

    const CompiledEffect* effect_;
    std::uint32_t region_;
    bool takes_whole_ticks_ = false;
    std::vector<EmitterState> emitters_;
    Placement placement_;
    Flicks time_ = 0;
    Flicks simulated_ = -1;
    std::int64_t tick_ = 0;
    std::optional<Flicks> stop_time_;
    bool playing_ = false;
    bool must_clear_ = false;
    bool tick_is_new_ = false;
};

}  // namespace bulti::effects
