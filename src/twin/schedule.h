// When an emitter gives birth, and where on its path it then is. Times are the emitter's own.
#pragma once

#include "effects/desc/effect_desc.h"

namespace bulti::twin {

struct PathPoint {
    glm::dvec3 position{0};
    glm::dvec3 velocity{0};
    double leg_end = kInfinity;  ///< When the velocity next changes.
};

/// A constant `position` counts as a path. At a key, the velocity is that of the leg after it.
[[nodiscard]] PathPoint path_at(const EmitterDesc& emitter, double time);

class Schedule {
public:
    /// Both must outlive the schedule.
    Schedule(const EffectDesc& effect, const EmitterDesc& emitter, bool is_child);

    /// The times of the births since the last call, in the order of their ids. Call it each tick.
    [[nodiscard]] std::vector<double> take_until(double until);

private:
    void add_steady(double until, std::vector<double>& times);
    void add_bursts(double until, std::vector<double>& times) const;
    void add_varying(double until, std::vector<double>& times);

    const EffectDesc& effect_;
    const EmitterDesc& emitter_;
    Rate rate_;
    double last_moment_;
    double taken_ = -kInfinity;
    double steady_births_ = 0;
    double until_next_birth_ = 0;  ///< Of a varying rate, in births.
};

}  // namespace bulti::twin
