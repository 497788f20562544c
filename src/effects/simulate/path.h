// Where an emitter is on its path. Times are the emitter's own.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/runtime/tables.h"

namespace bulti::effects {

/// A stretch of the path that is travelled in a straight line, or waited out.
struct Leg {
    double start = 0.0;
    double end = std::numeric_limits<double>::infinity();
    glm::dvec3 origin{0.0};  ///< At `start`.
    glm::dvec3 velocity{0.0};

    [[nodiscard]] glm::dvec3 position_at(double time) const {
        return origin + velocity * (time - start);
    }
};

/// At a key, the leg that starts there. Its end is always later than `time`.
[[nodiscard]] Leg leg_at(const BirthSchedule& schedule, double time);

/// Adds an hlsl::PathLeg for each leg of the tick that ends at `tick_end`, and returns how many.
std::uint32_t write_legs(Tables& tables, const BirthSchedule& schedule, double tick_end,
                         double tick_rate);

/// How often the emitter has jumped by the start of the leg: between keys at one time, or from the
/// end of a loop to its start.
[[nodiscard]] std::uint64_t jumps_before(const BirthSchedule& schedule, const Leg& leg);

}  // namespace bulti::effects
