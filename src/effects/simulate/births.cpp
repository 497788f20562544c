#include "effects/simulate/births.h"

#include <algorithm>
#include <cmath>

namespace bulti::effects {
namespace {

/// In births. Keeps one that falls exactly on a boundary on the same side despite rounding.
constexpr double kSlack = 1e-6;
/// In seconds; about one flick, which is how finely a moment can be asked for.
constexpr double kBurstSlack = 1.5e-9;

std::uint64_t steady_births_by(double rate, double time) {
    return rate > 0.0 && time >= 0.0 ? static_cast<std::uint64_t>(time * rate + kSlack) + 1 : 0;
}

/// As a double, since a far key at a high rate would overflow an integer.
double steady_births_before(double rate, double time) {
    return std::ceil(time * rate - kSlack);
}

/// The number of keys at or before `time`, which is also the index of the key being headed for.
std::size_t keys_passed(const std::vector<PathKey>& path, double time) {
    return std::ranges::upper_bound(path, time, {}, &PathKey::time) - path.begin();
}

/// Sets the emitter's line of travel towards key `next`, anchored no earlier than `time`.
void follow_path(Births& births, const std::vector<PathKey>& path, std::size_t next, double time) {
    const PathKey& from = path[next == 0 ? 0 : next - 1];
    births.anchor = from.position;
    births.anchor_time = time;
    if (next > 0 && next < path.size()) {
        const PathKey& to = path[next];
        const glm::dvec3 velocity =
            (glm::dvec3(to.position) - glm::dvec3(from.position)) / (to.time - from.time);
        births.anchor_time = std::max(time, from.time);
        births.anchor = glm::dvec3(from.position) + velocity * (births.anchor_time - from.time);
        births.velocity = velocity;
    }
}

Births take_steady(const BirthSchedule& schedule, BirthCursor& cursor, double tick_start,
                   std::uint64_t end) {
    const double rate = schedule.rate;
    const std::uint64_t first = cursor.steady_births;
    const auto next_key = std::ranges::partition_point(schedule.path, [&](const PathKey& key) {
        return steady_births_before(rate, key.time) <= static_cast<double>(first);
    });
    if (next_key != schedule.path.end()) {
        const double corner = steady_births_before(rate, next_key->time);
        end = static_cast<std::uint64_t>(std::min(static_cast<double>(end), corner));
    }
    const std::uint64_t first_of_tick = std::min(steady_births_by(rate, tick_start), first);
    Births births{.count = static_cast<std::uint32_t>(end - first),
                  .skipped = static_cast<std::uint32_t>(first - first_of_tick),
                  .base_time = static_cast<double>(first_of_tick) / rate,
                  .interval = 1.0 / rate};
    follow_path(births, schedule.path, next_key - schedule.path.begin(), tick_start);
    cursor.steady_births = end;
    return births;
}

Births take_burst(const BirthSchedule& schedule, BirthCursor& cursor) {
    const Burst& burst = schedule.bursts[cursor.bursts++];
    return {.count = burst.count,
            .base_time = burst.time,
            .anchor = position_on_path(schedule.path, burst.time),
            .anchor_time = burst.time};
}

}  // namespace

std::optional<Births> take_births(const BirthSchedule& schedule, BirthCursor& cursor,
                                  double tick_start, double until) {
    const bool burst_is_due = cursor.bursts < schedule.bursts.size() &&
                              schedule.bursts[cursor.bursts].time <= until + kBurstSlack;
    const double steady_until =
        burst_is_due ? std::min(schedule.bursts[cursor.bursts].time, until) : until;
    const std::uint64_t steady_end = steady_births_by(schedule.rate, steady_until);
    if (steady_end > cursor.steady_births) {
        return take_steady(schedule, cursor, tick_start, steady_end);
    }
    return burst_is_due ? std::optional(take_burst(schedule, cursor)) : std::nullopt;
}

bool has_births_left(const BirthSchedule& schedule, const BirthCursor& cursor) {
    return schedule.rate > 0.0 || cursor.bursts < schedule.bursts.size();
}

glm::vec3 position_on_path(const std::vector<PathKey>& path, double time) {
    Births line;
    follow_path(line, path, keys_passed(path, time), time);
    return line.anchor;
}

}  // namespace bulti::effects
