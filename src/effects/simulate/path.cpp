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

std::uint32_t write_legs(Tables& tables, const BirthSchedule& schedule, double tick_end,
                         double tick_rate) {
    constexpr double kRounding = 1.5e-9;
    constexpr double kShortestInTicks = 1.0 / 1024.0;  // Bounds their number.
    std::uint32_t count = 0;
    for (double time = tick_end - 1.0 / tick_rate; time <= tick_end + kRounding; ++count) {
        const Leg leg = leg_at(schedule, time + kRounding);
        tables.add(hlsl::PathLeg{
            .start = leg.position_at(time),
            .ticks_left = static_cast<float>((tick_end - time) * tick_rate),
            .step = leg.velocity / tick_rate,
            .ticks = static_cast<float>((std::min(leg.end, tick_end) - time) * tick_rate)});
        time = std::max(leg.end, time + kShortestInTicks / tick_rate);
    }
    return count;
}

std::uint64_t jumps_before(const BirthSchedule& schedule, const Leg& leg) {
    constexpr double kInstant = 1e-9;
    constexpr double kLeastJump = 1e-4;
    const std::vector<PathKey>& path = schedule.path;
    const auto jumps_by = [&](double time) {
        std::uint64_t count = 0;
        for (std::size_t key = 1; key < path.size() && path[key].time <= time; ++key) {
            count +=
                path[key].time == path[key - 1].time && path[key].position != path[key - 1].position
                    ? 1
                    : 0;
        }
        return count;
    };
    const double duration = schedule.timing.loop ? schedule.timing.duration.value_or(0.0) : 0.0;
    if (duration <= 0.0 || path.size() == 1) {
        return jumps_by(leg.start + kInstant);
    }
    const glm::dvec3 end = leg_at(schedule, duration - kInstant).position_at(duration);
    const bool is_open = glm::distance(end, leg_at(schedule, 0.0).origin) > kLeastJump;
    const double loops = std::floor((leg.start + kInstant) / duration);
    return static_cast<std::uint64_t>(loops) * (jumps_by(duration - kInstant) + (is_open ? 1 : 0)) +
           jumps_by(leg.start - loops * duration + kInstant);
}

}  // namespace bulti::effects
