// Works out when particles are born, in batches: the CPU's work does not grow with their number.
#pragma once

#include "effects/compile/compiled_effect.h"

namespace bulti::effects {

/// How far through its schedule an emitter is.
struct BirthCursor {
    std::uint64_t steady_births = 0;  ///< The next steady birth is at steady_births / rate.
    std::size_t bursts = 0;
};

/// Births at `base_time + (skipped + k) * interval`, for k below `count`. At each of those times t
/// the emitter is at `anchor + velocity * (t - anchor_time)`.
struct Births {
    std::uint32_t count = 0;
    std::uint32_t skipped = 0;
    double base_time = 0.0;
    double interval = 0.0;
    glm::vec3 anchor{0.0F};
    double anchor_time = 0.0;
    glm::vec3 velocity{0.0F};
};

/// Takes the next births that are due by `until`, if any are. `until` lies in the tick that starts
/// at `tick_start`. Only `count` and `skipped` depend on where earlier calls divided
/// the tick.
[[nodiscard]] std::optional<Births> take_births(const BirthSchedule& schedule, BirthCursor& cursor,
                                                double tick_start, double until);

[[nodiscard]] bool has_births_left(const BirthSchedule& schedule, const BirthCursor& cursor);

[[nodiscard]] glm::vec3 position_on_path(const std::vector<PathKey>& path, double time);

}  // namespace bulti::effects
