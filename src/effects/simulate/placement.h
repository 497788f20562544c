// Where an instance is, and how it got there since it was last simulated.
#pragma once

#include "effects/simulate/types.h"

namespace bulti::effects {

class Placement {
public:
    void move(const glm::mat4& world_from_effect, bool teleport);

    /// Says that the move made since the last arrive() ends at `time`.
    void head_for(double time) { end_time_ = time; }
    void arrive();
    /// Starts again at time 0, standing still.
    void reset(const glm::mat4& world_from_effect);

    [[nodiscard]] std::uint64_t teleports() const { return teleports_; }
    [[nodiscard]] bool is_moving() const { return is_moving_; }
    /// Along the move, and beyond its end for births that are recorded ahead of the clock.
    [[nodiscard]] hlsl::Affine world_from_effect_at(double time) const;
    [[nodiscard]] glm::vec3 velocity() const;
    [[nodiscard]] glm::vec3 velocity_in_effect() const;

    /// With its transforms and its scale set.
    [[nodiscard]] const hlsl::RunState& state() const { return state_; }

private:
    glm::mat4 start_{1.0F};
    glm::mat4 end_{1.0F};
    double start_time_ = 0.0;
    double end_time_ = 0.0;
    std::uint64_t teleports_ = 0;
    hlsl::RunState state_{};
    bool is_moving_ = false;  ///< `start_` and `end_` differ.
};

}  // namespace bulti::effects
