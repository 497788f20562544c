#include "effects/simulate/births.h"

#include "effects/plan/effect_plan.h"

#include <algorithm>
#include <cmath>

namespace bulti::effects {
namespace {

constexpr double kNever = kInfinity;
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

}  // namespace

bool has_varying_rate(const BirthSchedule& schedule) {
    return schedule.rate.expression || schedule.rate_per_metre > 0.0;
}

void BirthCursor::start(const BirthSchedule& schedule) {
    schedule_ = &schedule;
    steady_births_ = 0;
    firings_.assign(schedule.bursts.size(), 0);
    varying_time_ = 0.0;
    until_next_birth_ = 0.0;
    find_next_burst();
}

std::optional<Births> BirthCursor::take(const BirthWindow& window) {
    // Steady births and bursts go in order of time, so that ids do.
    const std::uint64_t steady_end = steady_births_by(std::min(next_burst_time_, window.until));
    if (steady_end > steady_births_) {
        return take_steady(window.tick_start, steady_end);
    }
    if (next_burst_time_ <= window.until + kTimeSlack) {
        return take_burst();
    }
    return has_varying_rate(*schedule_) ? take_varying(window) : std::nullopt;
}

bool BirthCursor::has_births_left() const {
    const double rate = schedule_->rate.value;
    return next_burst_time_ < kNever ||
           (has_varying_rate(*schedule_) && varying_time_ < last_moment()) ||
           (rate > 0.0 && static_cast<double>(steady_births_) < count_before(rate, last_moment()));
}

double BirthCursor::last_moment() const {
    return schedule_->timing.loop ? kNever : schedule_->timing.duration.value_or(kNever);
}

std::uint64_t BirthCursor::steady_births_by(double time) const {
    const double rate = schedule_->rate.value;
    if (rate <= 0.0 || schedule_->rate.expression || time < -kTimeSlack) {
        return 0;
    }
    const double births = std::floor(std::max(time, 0.0) * rate + kSlack) + 1.0;
    return static_cast<std::uint64_t>(std::min(births, count_before(rate, last_moment())));
}

Births BirthCursor::take_steady(double tick_start, std::uint64_t end) {
    const double rate = schedule_->rate.value;
    const std::uint64_t first = steady_births_;
    const Leg leg = leg_at(*schedule_, (static_cast<double>(first) + kSlack) / rate);
    const double corner = std::max(count_before(rate, leg.end), static_cast<double>(first + 1));
    steady_births_ = static_cast<std::uint64_t>(std::min(static_cast<double>(end), corner));
    const std::uint64_t first_of_tick = std::min(steady_births_by(tick_start), first);
    return {.count = static_cast<std::uint32_t>(steady_births_ - first),
            .skipped = static_cast<std::uint32_t>(first - first_of_tick),
            .base_time = static_cast<double>(first_of_tick) / rate,
            .interval = 1.0 / rate,
            .leg = leg};
}

Births BirthCursor::take_burst() {
    const Births births{.count = schedule_->bursts[next_burst_].count,
                        .base_time = next_burst_time_,
                        .leg = leg_at(*schedule_, next_burst_time_ + kTimeSlack)};
    ++firings_[next_burst_];
    find_next_burst();
    return births;
}

void BirthCursor::find_next_burst() {
    next_burst_time_ = kNever;
    for (std::size_t index = 0; index < firings_.size(); ++index) {
        const double time =
            time_of_firing(schedule_->bursts[index], schedule_->timing, firings_[index]);
        if (time < next_burst_time_) {
            next_burst_ = index;
            next_burst_time_ = time;
        }
    }
}

// The rate is held at its middle value over each piece of a tick that lies on one leg.
std::optional<Births> BirthCursor::take_varying(const BirthWindow& window) {
    const BirthSchedule& schedule = *schedule_;
    const auto value_at = [&](const Expression& expression, double time) {
        return glm::dvec3(evaluate(expression, time + schedule.timing.start(), window.properties));
    };
    while (varying_time_ < std::min(window.until, last_moment())) {
        const double start = varying_time_;
        const Leg leg = leg_at(schedule, start);
        varying_time_ = std::min({window.until, last_moment(), leg.end});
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
            return Births{.count = static_cast<std::uint32_t>(count),
                          .base_time = start + wait / rate,
                          .interval = 1.0 / rate,
                          .leg = leg};
        }
    }
    return std::nullopt;
}

}  // namespace bulti::effects
