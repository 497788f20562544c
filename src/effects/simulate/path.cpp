#include "effects/simulate/path.h"

#include <algorithm>
#include <cmath>

namespace bulti::effects {

Leg leg_at(const BirthSchedule& schedule, double time) {
    const std::vector<PathKey>& path = schedule.path;
    if (path.size() == 1) {
        return {.origin = path.front().position};
    }
    Leg leg;
    double loop_start = 0.0;
    if (const Timing& timing = schedule.timing; timing.loop && timing.duration) {
        loop_start = std::floor(std::max(time, 0.0) / *timing.duration) * *timing.duration;
        leg.end = loop_start + *timing.duration;
    }
    const auto next = std::ranges::upper_bound(path, time - loop_start, {}, &PathKey::time);
    const PathKey& from = next == path.begin() ? *next : *(next - 1);
    leg.start = loop_start + (next == path.begin() ? 0.0 : from.time);
    leg.origin = from.position;
    if (next != path.end()) {
        leg.end = std::min(leg.end, loop_start + next->time);
        if (next != path.begin()) {
            leg.velocity = (glm::dvec3(next->position) - leg.origin) / (next->time - from.time);
        }
    }
    leg.end = std::max(leg.end, std::nextafter(time, std::numeric_limits<double>::infinity()));
    return leg;
}

}  // namespace bulti::effects
