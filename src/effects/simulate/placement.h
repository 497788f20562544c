// Where an instance is, and how it got there since it was last simulated. Times are its run's.
#pragma once

#include "effects/runtime/tables.h"
#include "effects/simulate/move.h"
#include "effects/simulate/types.h"

#include <memory>

namespace bulti::effects {

/// The part of a tick whose births a round has, in seconds.
struct TrackSpan {
    double from = 0.0;
    double until = 0.0;
    double tick_end = 0.0;
    double tick_rate = 0.0;
};

class Placement {
public:
    /// With no `course`, the way there is a Move.
    void move(const glm::mat4& world_from_effect, std::shared_ptr<const Course> course);
    void teleport(const glm::mat4& world_from_effect);

    /// Says that the move made since the last arrive() ends at `time`.
    void head_for(double time) { end_time_ = time; }
    void arrive();
    /// Starts again at time 0, standing still.
    void reset(const glm::mat4& world_from_effect);

    [[nodiscard]] std::uint64_t teleports() const { return way_->teleports; }
    [[nodiscard]] bool is_moving() const { return is_moving_ && end_time_ > start_time_; }

    /// Returns the row of an hlsl::Track. It goes beyond the end of the move for births that are
    /// recorded ahead of the clock. The instance must be moving.
    [[nodiscard]] std::uint32_t write_track(Tables& tables, const TrackSpan& span) const;
    /// Takes a point of the effect to the velocity that the move gives it, along the effect's
    /// axes. The instance must be moving.
    [[nodiscard]] glm::dmat4 drift_at(double time) const;

    /// With its transforms and its scale set.
    [[nodiscard]] const hlsl::RunState& state() const { return state_; }

private:
    void place(const glm::mat4& world_from_effect);
    [[nodiscard]] Move guess() const;
    /// On its course or, with none, on `move`. `seconds` count from the end of the move.
    [[nodiscard]] glm::dmat4 placed_at(const Move& move, double seconds) const;

    /// What an instance that stands still does not read.
    struct Way {
        glm::mat4 start{1.0F};
        glm::mat4 end{1.0F};
        std::shared_ptr<const Course> course;
        Stride earlier;
        double earlier_end_time = 0.0;
        std::uint64_t teleports = 0;
    };

    hlsl::RunState state_{};
    double start_time_ = 0.0;
    double end_time_ = 0.0;
    std::unique_ptr<Way> way_ = std::make_unique<Way>();
    bool is_moving_ = false;  ///< The way's ends differ, or it has a course.
};

}  // namespace bulti::effects
