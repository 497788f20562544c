#include "effects/simulate/births.h"

#include "effects/plan/effect_plan.h"

#include <algorithm>
#include <cmath>

namespace bulti::effects {
namespace {

constexpr double kNever = kInfinity;
/// More than any run lasts for, and within a signed integer.
constexpr double kMostBirths = 9e18;
/// In births. Keeps one that falls exactly on a boundary on the same side despite rounding.
constexpr double kSlack = 1e-6;
/// In seconds; about one flick, which is how finely a moment can be asked for.
constexpr double kTimeSlack = 1.5e-9;

/// How many of the events at 0, 1 / rate, 2 / rate, ... come before `time`. It is a double, since a
/// far time at a high rate would overflow an integer.
double count_before(double rate, double time) {
    return std::max(std::ceil(time * rate - kSlack), 0.0);
}

double time_of_firing(const Burst& burst, const Timing& timing, std::uint64_t firing) {
    const double duration = timing.duration.value_or(kNever);
    double in_a_loop = burst.time < duration ? 1.0 : 0.0;
    if (burst.interval) {
        in_a_loop = std::min(count_before(1.0 / *burst.interval, duration - burst.time),
                             burst.cycles ? *burst.cycles : kNever);
    }
    const double number = static_cast<double>(firing);
    if (number < in_a_loop) {
        return burst.time + number * burst.interval.value_or(0.0);
    }
    if (!timing.loop || !timing.duration || in_a_loop == 0.0) {
        return kNever;
    }
    return std::floor(number / in_a_loop) * duration + burst.time +
           std::fmod(number, in_a_loop) * burst.interval.value_or(0.0);
}

double last_moment_of(const BirthSchedule& schedule) {
    return schedule.timing.loop ? kNever : schedule.timing.duration.value_or(kNever);
}

}  // namespace

BirthRules::BirthRules(const BirthSchedule& whole)
    : schedule(&whole),
      start(whole.timing.start()),
      longest_life(whole.longest_life),
      steady_rate(whole.rate.expression ? 0.0 : whole.rate.value),
      steady_total(steady_rate > 0.0
                       ? static_cast<std::uint64_t>(std::min(
                             count_before(steady_rate, last_moment_of(whole)), kMostBirths))
                       : 0),
      position(whole.path.front().position),
      has_path(whole.path.size() > 1),
      counts_metres(whole.rate_per_metre > 0.0),
      has_varying_rate(whole.rate.expression || counts_metres) {}

void BirthCursor::start(const BirthRules& rules) {
    rules_ = &rules;
    steady_births_ = 0;
    steady_time_ = -kNever;
    firings_.assign(rules.schedule->bursts.size(), 0);
    varying_time_ = 0.0;
    until_next_birth_ = 0.0;
    find_next_burst();
}

bool BirthCursor::take(const BirthWindow& window, Births& births) {
    // Steady births and bursts go in order of time, so that ids do.
    const double steady_until = std::min(next_burst_time_, window.until);
    const std::uint64_t steady_end = steady_births_by(steady_until);
    const bool has_steady = steady_end > steady_births_;
    if (has_steady) {
        take_steady(window.tick_start, steady_end, births);
    }
    steady_time_ = steady_births_ == steady_end ? steady_until : -kNever;
    if (has_steady) {
        return true;
    }
    if (next_burst_time_ <= window.until + kTimeSlack) {
        births = take_burst();
        return true;
    }
    return rules_->has_varying_rate && take_varying(window, births);
}

bool BirthCursor::has_births_left() const {
    return next_burst_time_ < kNever ||
           (rules_->has_varying_rate && varying_time_ < last_moment_of(*rules_->schedule)) ||
           steady_births_ < rules_->steady_total;
}

std::uint64_t BirthCursor::steady_births_by(double time) const {
    if (time == steady_time_) {
        return steady_births_;
    }
    const double rate = rules_->steady_rate;
    if (rate <= 0.0 || time < -kTimeSlack) {
        return 0;
    }
    const double gaps = std::min(std::max(time, 0.0) * rate + kSlack, kMostBirths);
    return std::min(static_cast<std::uint64_t>(static_cast<std::int64_t>(gaps)) + 1,
                    rules_->steady_total);
}

void BirthCursor::take_steady(double tick_start, std::uint64_t end, Births& births) {
    const double rate = rules_->steady_rate;
    const std::uint64_t first = steady_births_;
    const std::uint64_t first_of_tick = std::min(steady_births_by(tick_start), first);
    if (!rules_->has_path) {
        births.leg = {.origin = rules_->position};
        steady_births_ = end;
    } else {
        births.leg = leg_at(*rules_->schedule, (static_cast<double>(first) + kSlack) / rate);
        const double corner =
            std::max(count_before(rate, births.leg.end), static_cast<double>(first + 1));
        steady_births_ = static_cast<std::uint64_t>(std::min(static_cast<double>(end), corner));
    }
    births.count = static_cast<std::uint32_t>(steady_births_ - first);
    births.skipped = static_cast<std::uint32_t>(first - first_of_tick);
    births.base_time = static_cast<double>(first_of_tick) / rate;
    births.interval = 1.0 / rate;
}

Births BirthCursor::take_burst() {
    const Births births{.count = rules_->schedule->bursts[next_burst_].count,
                        .base_time = next_burst_time_,
                        .leg = leg_at(*rules_->schedule, next_burst_time_ + kTimeSlack)};
    ++firings_[next_burst_];
    find_next_burst();
    return births;
}

void BirthCursor::find_next_burst() {
    next_burst_time_ = kNever;
    for (std::size_t index = 0; index < firings_.size(); ++index) {
        const double time = time_of_firing(rules_->schedule->bursts[index],
                                           rules_->schedule->timing, firings_[index]);
        if (time < next_burst_time_) {
            next_burst_ = index;
            next_burst_time_ = time;
        }
    }
}

// The rate is held at its middle value over each piece of a tick that lies on one leg.
bool BirthCursor::take_varying(const BirthWindow& window, Births& births) {
    const BirthSchedule& schedule = *rules_->schedule;
    const auto value_at = [&](const Expression& expression, double time) {
        return glm::dvec3(evaluate(expression, time + schedule.timing.start(), window.properties));
    };
    while (varying_time_ < std::min(window.until, last_moment_of(*rules_->schedule))) {
        const double start = varying_time_;
        const Leg leg = leg_at(schedule, start);
        varying_time_ = std::min({window.until, last_moment_of(*rules_->schedule), leg.end});
        const double span = varying_time_ - start;

        glm::dvec3 position = leg.position_at(start + 0.5 * span);
        glm::dvec3 velocity = leg.velocity;
        if (schedule.offset) {
            const glm::dvec3 first = value_at(*schedule.offset, start);
            const glm::dvec3 last = value_at(*schedule.offset, varying_time_);
            position += 0.5 * (first + last);
            velocity += (last - first) / span;
        }
        if (window.drift != nullptr) {
            velocity += glm::dvec3(*window.drift * glm::dvec4(position, 1.0));
        }
        const double computed = schedule.rate.expression
                                    ? value_at(*schedule.rate.expression, start + 0.5 * span).x
                                    : 0.0;
        const double rate = std::min(
            std::max(computed, 0.0) + schedule.rate_per_metre * glm::length(velocity), kMaxRate);
        const double wait = until_next_birth_;
        const double count = rate > 0.0 ? std::floor(rate * span - wait + kSlack) + 1.0 : 0.0;
        until_next_birth_ += count - rate * span;
        if (count > 0.0) {
            births = {.count = static_cast<std::uint32_t>(count),
                      .base_time = start + wait / rate,
                      .interval = 1.0 / rate,
                      .leg = leg};
            return true;
        }
    }
    return false;
}

}  // namespace bulti::effects
