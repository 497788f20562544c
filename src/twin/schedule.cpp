#include "twin/schedule.h"

#include "twin/evaluator.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {
namespace {

/// Moments that are this near, in seconds, are the same.
constexpr double kInstant = 1.5e-9;

double default_rate(const EmitterDesc& emitter, bool is_child) {
    return is_child || !emitter.bursts.empty() || emitter.rate_per_metre > 0 ? 0 : 100;
}

}  // namespace

PathPoint path_at(const EmitterDesc& emitter, double time) {
    const std::vector<PathKey>& path = emitter.path;
    if (path.empty()) {
        return {emitter.position.is_constant() ? emitter.position.first() : glm::vec3(0)};
    }
    PathPoint point{path[0].position};
    double loop_start = 0;
    if (const Timing& timing = emitter.timing; timing.loop && timing.duration) {
        loop_start =
            std::floor(std::max(time + kInstant, 0.0) / *timing.duration) * *timing.duration;
        point.leg_end = loop_start + *timing.duration;
    }
    time -= loop_start;
    for (std::size_t key = 0; key < path.size(); ++key) {
        if (time + kInstant < path[key].time) {
            if (key > 0) {
                point.velocity = (glm::dvec3(path[key].position) - point.position) /
                                 (path[key].time - path[key - 1].time);
                point.position += point.velocity * (time - path[key - 1].time);
            }
            point.leg_end = std::min(point.leg_end, loop_start + path[key].time);
            break;
        }
        point.position = path[key].position;
    }
    return point;
}

Schedule::Schedule(const EffectDesc& effect, const EmitterDesc& emitter, bool is_child)
    : effect_(effect),
      emitter_(emitter),
      rate_(emitter.rate.value_or(Rate{default_rate(emitter, is_child)})),
      last_moment_(emitter.timing.loop ? kInfinity : emitter.timing.duration.value_or(kInfinity)) {}

std::vector<double> Schedule::take_until(double until) {
    std::vector<double> times;
    add_steady(until, times);
    add_bursts(until, times);
    std::ranges::sort(times);
    add_varying(until, times);
    taken_ = until;
    return times;
}

void Schedule::add_steady(double until, std::vector<double>& times) {
    while (!rate_.expression && rate_.value > 0 &&
           steady_births_ / rate_.value <= std::min(until + kInstant, last_moment_ - kInstant)) {
        times.push_back(steady_births_++ / rate_.value);
    }
}

void Schedule::add_bursts(double until, std::vector<double>& times) const {
    const double duration = emitter_.timing.duration.value_or(kInfinity);
    double loop_start = 0;
    while (loop_start <= until + kInstant) {
        for (const Burst& burst : emitter_.bursts) {
            const std::uint32_t cycles = burst.interval ? burst.cycles.value_or(UINT32_MAX) : 1;
            for (std::uint32_t cycle = 0; cycle < cycles; ++cycle) {
                const double in_loop = burst.time + cycle * burst.interval.value_or(0);
                const double time = loop_start + in_loop;
                if (in_loop > duration - kInstant || time > until + kInstant) {
                    break;
                }
                times.insert(times.end(), time > taken_ + kInstant ? burst.count : 0, time);
            }
        }
        loop_start = emitter_.timing.loop ? loop_start + duration : kInfinity;
    }
}

// The rate is held at its middle value over each piece of a tick that lies on one leg.
void Schedule::add_varying(double until, std::vector<double>& times) {
    const auto value_at = [&](const Expression& expression, double time) {
        const auto variable = [&](Variable which) {
            return glm::dvec4(which == Variable::Time ? time + emitter_.timing.start() : 0);
        };
        return glm::dvec3(work_out(expression, {effect_.properties, variable}));
    };
    const Expression* offset = emitter_.path.empty() ? emitter_.position.expression.get() : nullptr;
    double start = std::max(taken_, 0.0);
    while (start < std::min(until, last_moment_)) {
        const PathPoint point = path_at(emitter_, start);
        const double end = std::min({until, last_moment_, point.leg_end});
        const glm::dvec3 velocity =
            offset != nullptr ? (value_at(*offset, end) - value_at(*offset, start)) / (end - start)
                              : point.velocity;
        const double computed =
            rate_.expression ? value_at(*rate_.expression, (start + end) / 2).x : 0;
        const double rate =
            std::max(computed, 0.0) + emitter_.rate_per_metre * glm::length(velocity);
        while (rate > 0 && until_next_birth_ <= rate * (end - start) + 1e-6) {
            times.push_back(start + until_next_birth_++ / rate);
        }
        until_next_birth_ -= rate * (end - start);
        start = end;
    }
}

}  // namespace bulti::twin
