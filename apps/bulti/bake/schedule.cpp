#include "bake/schedule.h"

#include "effects/plan/effect_plan.h"
#include "io/scene_file.h"
#include "scene/build_scene.h"
#include "session/effect_edits.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace bulti::tool {
namespace {

/// A tick holds the births at its very end. With everything this much later, in seconds, those at
/// the end of a turn fall outside it, and are not doubled by those at its start.
constexpr double kLoopDelay = 1e-7;

/// In the effect's own seconds.
struct EffectSpan {
    bool ends = true;
    double first_birth = io::kMaxTime;
    double last_death = 0.0;  ///< If it ends.
    double settled = 0.0;     ///< When the endless emitters have particles of every age.
    double afterlife = 0.0;   ///< The longest from a birth to the death of its last descendant.
    double period = 0.0;      ///< The longest at which something repeats for ever; 0 if nothing.
};

bool has_steady_births(const EmitterDesc& emitter, const EmitterPlan& plan) {
    return plan.rate.value > 0.0 || plan.rate.expression || emitter.rate_per_metre > 0.0;
}

/// `afterlife` is that of this emitter's particles.
void include_births(const EmitterDesc& emitter, bool steady, double afterlife, EffectSpan& span) {
    constexpr double kNever = std::numeric_limits<double>::infinity();
    const Timing& timing = emitter.timing;
    double first = steady ? 0.0 : kNever;
    double last = steady ? kNever : 0.0;
    for (const Burst& burst : emitter.bursts) {
        first = std::min(first, burst.time);
        const bool endless = burst.interval && !burst.cycles;
        const double repeats = burst.interval.value_or(0.0) * (burst.cycles.value_or(1) - 1.0);
        last = std::max(last, endless ? kNever : burst.time + repeats);
        if (endless && !timing.duration) {
            span.period = std::max(span.period, *burst.interval);
        }
    }
    last = timing.loop ? kNever : std::min(last, timing.duration.value_or(kNever));
    span.period = std::max(span.period, timing.loop ? timing.duration.value_or(0.0) : 0.0);

    const double offset = timing.delay - timing.prewarm;
    span.first_birth = std::min(span.first_birth, std::max(offset + first, timing.delay));
    span.afterlife = std::max(span.afterlife, afterlife);
    if (last == kNever) {
        span.ends = false;
        span.settled = std::max({span.settled, offset + first + afterlife, timing.delay});
    } else {
        span.last_death = std::max(span.last_death, offset + last + afterlife);
    }
}

void include_effect(const EffectDesc& effect, EffectSpan& span) {
    const EffectPlan plan = plan_effect(effect).value_or(EffectPlan{});
    std::vector<double> afterlives(effect.emitters.size());
    for (std::size_t place = plan.order.size(); place-- > 0;) {
        const std::uint32_t index = plan.order[place];
        const EmitterDesc& emitter = effect.emitters[index];
        for (const PlannedEvent& event : plan.emitters[index].events) {
            afterlives[index] = std::max(afterlives[index], afterlives[event.child]);
        }
        afterlives[index] += plan.emitters[index].lifetime.high;
        const bool steady = has_steady_births(emitter, plan.emitters[index]);
        if (steady || !emitter.bursts.empty()) {
            include_births(emitter, steady, afterlives[index], span);
        }
    }
}

EffectSpan span_of(const SceneDesc& scene) {
    EffectSpan span;
    for (const EffectDesc* const effect : effects_of(scene)) {
        include_effect(*effect, span);
    }
    return span;
}

void restart_for_loop(EffectDesc& effect) {
    for (EmitterDesc& emitter : effect.emitters) {
        emitter.timing.prewarm = 0.0;
        if (emitter.bursts.empty() && !emitter.timing.duration) {
            emitter.timing.delay = 0.0;
        }
        emitter.timing.delay += kLoopDelay;
    }
}

}  // namespace

Result<Schedule> plan_schedule(const SceneDesc& scene, const ScheduleChoice& choice,
                               std::uint32_t frames) {
    constexpr double kUsualDuration = 2.0;
    constexpr double kLongestWait = 60.0;
    constexpr double kMaxTurns = 64.0;
    const EffectSpan span = span_of(scene);
    if (span.afterlife == 0.0) {
        return fail(Code::BadValue, "no particle is ever born, so there is nothing to bake",
                    "add an [[emitter]] with a rate or bursts");
    }
    Schedule schedule{.duration = kUsualDuration, .frames = frames, .loop = choice.loop};
    if (choice.loop) {
        schedule.start = kLoopDelay;
    } else {
        // What repeats starts at the beginning of a period.
        const double settled =
            span.period > 0.0 ? std::ceil(span.settled / span.period) * span.period : span.settled;
        schedule.start =
            choice.start.value_or(span.ends ? span.first_birth : std::min(settled, kLongestWait));
    }
    if (span.ends && span.last_death > schedule.start) {
        schedule.duration = span.last_death - schedule.start;
    } else if (span.period > 0.0) {
        schedule.duration = span.period * std::max(std::floor(kUsualDuration / span.period), 1.0);
    }
    schedule.duration = choice.duration.value_or(schedule.duration);

    const double turns = choice.loop ? 1.0 + std::ceil(span.afterlife / schedule.duration) : 1.0;
    if (turns > kMaxTurns) {
        return fail(Code::OverLimit,
                    fmt::format("particles live for {:g} s, which is over {} turns of the loop",
                                span.afterlife, kMaxTurns - 1.0),
                    "give a longer --duration, or shorten their lifetime");
    }
    const double ticks = std::floor((schedule.duration + kLoopDelay) * scene.effect.tick_rate);
    schedule.births_end = std::max(ticks, 1.0) / scene.effect.tick_rate;
    schedule.turns = static_cast<std::uint32_t>(turns);
    if (schedule.seconds_at(schedule.steps()) > io::kMaxTime) {
        return fail(Code::OverLimit, fmt::format("the sheet would end after {} s", io::kMaxTime),
                    "give a shorter --duration");
    }
    return schedule;
}

void prepare_for_loop(SceneDesc& scene) {
    edit_effects(scene, restart_for_loop);
}

}  // namespace bulti::tool
