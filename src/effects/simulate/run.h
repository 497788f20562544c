// A run is one firing of an effect. It has its own clock, seed and region of each pool, so nothing
// that other runs do changes it.
//
// Tick n takes the stored state to the time n / tick_rate. A run is always simulated to the end
// of the tick that its clock is in, and drawn by going back from there.
#pragma once

#include "effects/flicks.h"
#include "effects/shaders/shared.h"
#include "effects/simulate/births.h"

#include <span>

namespace bulti::effects {

/// One emitter's work in one round of simulation, for all runs.
struct EmitterRound {
    std::vector<hlsl::RunState> updated;  ///< The runs whose particles move on, or go.
    std::vector<hlsl::RunState> present;  ///< The runs that have particles before or after.
    std::vector<hlsl::BirthBatch> batches;
    std::uint32_t most_births = 0;  ///< Of any one run.
    std::uint64_t dropped = 0;      ///< Births that could not fit even in an empty region.

    void reset();
};

class Run {
public:
    explicit Run(std::uint32_t region) : region_(region) {}

    /// Starts from time 0. Particles of an earlier start are removed.
    void start(const CompiledEffect& effect, std::uint32_t seed,
               const glm::mat4& world_from_effect);
    /// Removes the particles, and leaves the run finished.
    void clear();
    void stop_births();

    /// Births since the last simulated moment are spread along the way, unless it is a teleport.
    void move(const glm::mat4& world_from_effect, bool teleport);
    void set_time(Flicks time) { time_ = time; }

    [[nodiscard]] Flicks time() const { return time_; }
    /// No particle is alive and none will be born.
    [[nodiscard]] bool finished() const { return !playing_; }
    [[nodiscard]] bool has_work() const;
    [[nodiscard]] bool may_have_particles(std::size_t emitter) const;

    /// Adds this run to a round, for each emitter. The round may start the
    /// run's next tick if `may_tick`; either way it has the births that are due within the tick.
    void take_round(const CompiledEffect& effect, bool may_tick, std::span<EmitterRound> rounds);

    [[nodiscard]] hlsl::RunState state_of(const CompiledEffect& effect, std::size_t emitter) const;

private:
    struct EmitterState {
        BirthCursor cursor;
        std::uint32_t seed = 0;
        double last_death = -1.0;  ///< No particle born so far lives past this time.
        bool holds_slots = false;
    };

    void take_births_of(const CompiledEffect& effect, std::size_t emitter, hlsl::RunState& run,
                        EmitterRound& round);
    [[nodiscard]] hlsl::BirthBatch make_batch(const Births& births, std::uint32_t tick_rate) const;
    [[nodiscard]] hlsl::Affine transform_at(double time) const;
    [[nodiscard]] bool has_played_out(const CompiledEffect& effect) const;

    std::uint32_t region_;
    std::vector<EmitterState> emitters_;
    Flicks time_ = 0;
    Flicks simulated_ = -1;  ///< Every birth up to this moment has been recorded.
    std::int64_t tick_ = 0;
    std::optional<Flicks> stop_time_;
    bool playing_ = false;
    bool must_clear_ = false;

    glm::mat4 world_from_effect_{1.0F};  ///< At `time_`.
    glm::mat4 moved_from_{1.0F};         ///< At `move_start_`.
    Flicks move_start_ = 0;
};

}  // namespace bulti::effects
