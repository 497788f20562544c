#include "effects/plan/birth_bounds.h"

#include <algorithm>
#include <cmath>

namespace bulti {
namespace {

constexpr Interval kAssumedBounces{4.0, 64.0};
constexpr double kAssumedSpeed = 100.0;

enum class Estimate : std::uint8_t { Guess, Bound };

/// Bounds the children of one event: at most `per_window` in any `window`, and `total` in all.
struct Envelope {
    double window = 1.0;
    double per_window = 0.0;
    double total = 0.0;

    [[nodiscard]] double within(double span) const {
        return std::min(per_window * std::max(std::ceil(span / window), 1.0), total);
    }
};

/// The most particles of single bursts that are born within any `span`.
double most_burst_particles(std::vector<Burst> bursts, double span) {
    std::erase_if(bursts, [](const Burst& burst) { return burst.interval.has_value(); });
    std::ranges::sort(bursts, {}, &Burst::time);
    double most = 0.0;
    double inside = 0.0;
    std::size_t oldest = 0;
    for (const Burst& burst : bursts) {
        inside += burst.count;
        while (bursts[oldest].time < burst.time - span) {
            inside -= bursts[oldest++].count;
        }
        most = std::max(most, inside);
    }
    return most;
}

double top_speed(const std::vector<PathKey>& path) {
    double speed = 0.0;
    for (std::size_t key = 1; key < path.size(); ++key) {
        const double time = path[key].time - path[key - 1].time;
        if (time > 0.0) {
            speed =
                std::max(speed, glm::distance(path[key].position, path[key - 1].position) / time);
        }
    }
    return speed;
}

double scheduled_within(const EffectDesc& desc, const EmitterDesc& emitter, const Rate& rate,
                        double span, Estimate estimate) {
    const Timing& timing = emitter.timing;
    const double emitting =
        timing.loop ? span : std::min(span, timing.duration.value_or(kInfinity));
    const double steady =
        (rate.expression
             ? std::clamp(bounds_of(*rate.expression, desc.properties).high, 0.0, kInfinity)
             : rate.value) +
        (estimate == Estimate::Bound && emitter.rate_per_metre > 0.0
             ? kInfinity
             : emitter.rate_per_metre * (top_speed(emitter.path) + kAssumedSpeed));
    const double in_one_loop = std::min(span, timing.duration.value_or(kInfinity));
    double bursts = most_burst_particles(emitter.bursts, in_one_loop);
    for (const Burst& burst : emitter.bursts) {
        if (burst.interval) {
            const double cycles = burst.cycles ? *burst.cycles : kInfinity;
            bursts +=
                burst.count * std::min(std::floor(in_one_loop / *burst.interval) + 1.0, cycles);
        }
    }
    const double loops =
        timing.loop && timing.duration ? std::ceil(span / *timing.duration) + 1.0 : 1.0;
    return (steady > 0.0 ? std::ceil(steady * emitting) : 0.0) +
           (bursts > 0.0 ? bursts * loops : 0.0);
}

double shortest_life(const EmitterDesc& emitter, const EmitterPlan& plan) {
    const bool dies_early = !emitter.kill.empty() || (emitter.collision && emitter.collision->kill);
    return dies_early ? 0.0 : plan.lifetime.low;
}

/// From its steady rate, or from its largest burst.
double least_particles(const EmitterDesc& emitter, const EmitterPlan& plan) {
    const double duration = emitter.timing.duration.value_or(kInfinity);
    const double emitting =
        std::min(shortest_life(emitter, plan), emitter.timing.loop ? kInfinity : duration);
    double least = plan.rate.expression ? 0.0 : std::floor(plan.rate.value * emitting);
    for (const Burst& burst : emitter.bursts) {
        least = std::max<double>(least, burst.time < duration ? burst.count : 0);
    }
    return least;
}

class Estimator {
public:
    Estimator(const EffectDesc& desc, const EffectPlan& plan, Estimate estimate)
        : desc_(desc), plan_(plan), estimate_(estimate), inherited_(plan.emitters.size()) {}

    std::vector<double> peaks() && {
        std::vector<double> peaks(plan_.emitters.size());
        for (const std::uint32_t index : plan_.order) {
            const double peak = births_within(index, residence(index));
            peaks[index] = std::isnan(peak) ? kInfinity : std::ceil(peak);
            for (const PlannedEvent& event : plan_.emitters[index].events) {
                add_children(index, event);
            }
        }
        return peaks;
    }

private:
    /// A slot is freed in the tick after the one in which its particle dies. The second tick
    /// covers a lifetime that rounds up across the end of a tick.
    [[nodiscard]] double residence(std::uint32_t index) const {
        return plan_.emitters[index].lifetime.high + 2.0 / desc_.tick_rate;
    }

    [[nodiscard]] double births_within(std::uint32_t index, double span) const {
        double births = scheduled_within(desc_, desc_.emitters[index], plan_.emitters[index].rate,
                                         span, estimate_);
        for (const Envelope& envelope : inherited_[index]) {
            births += envelope.within(span);
        }
        return births;
    }

    /// As births_within(), and no more than a given capacity lets through.
    [[nodiscard]] double granted_within(std::uint32_t index, double span) const {
        const EmitterDesc& emitter = desc_.emitters[index];
        const double turnover =
            std::max(shortest_life(emitter, plan_.emitters[index]), 1.0 / desc_.tick_rate);
        const double room =
            emitter.capacity ? *emitter.capacity * (std::floor(span / turnover) + 1.0) : kInfinity;
        return std::min(births_within(index, span), room);
    }

    /// Of one particle, within `span` of its life. It has at most one in a tick.
    [[nodiscard]] double bounces_of(const CollisionDesc& collision, double span) const {
        if (estimate_ == Estimate::Bound && !collision.kill) {
            return std::ceil(span * desc_.tick_rate) + 1.0;
        }
        constexpr double kSpeedLeft = 1e-3;
        const double kept = std::clamp(bounds_of(collision.bounce, desc_.properties).high,
                                       kSpeedLeft, 1.0 - kSpeedLeft);
        const double bounces = std::ceil(std::log(kSpeedLeft) / std::log(kept));
        return collision.kill ? 1.0
                              : std::clamp(bounces, kAssumedBounces.low, kAssumedBounces.high);
    }

    /// The most events of one kind within any `span`.
    [[nodiscard]] double events_within(std::uint32_t parent, const PlannedEvent& event,
                                       double span) const {
        const std::optional<CollisionDesc>& collision = desc_.emitters[parent].collision;
        const double life = plan_.emitters[parent].lifetime.high;
        switch (event.trigger) {
            case Trigger::Birth:
                return granted_within(parent, span);
            case Trigger::Death:
                return granted_within(
                    parent,
                    span + life - shortest_life(desc_.emitters[parent], plan_.emitters[parent]));
            case Trigger::Collision:
                return granted_within(parent, span + life) *
                       (collision ? bounces_of(*collision, std::min(span, life)) : 0.0);
            case Trigger::Interval:
                break;
        }
        // Counted by particle, and by those alive in each interval; the lower holds.
        const double interval = event.desc->interval;
        return std::min(
            granted_within(parent, span + life) *
                (std::floor(std::min(span, life) / interval) + 1.0),
            granted_within(parent, life + interval) * (std::floor(span / interval) + 1.0));
    }

    void add_children(std::uint32_t parent, const PlannedEvent& event) {
        constexpr double kAllTime = 1e12;
        const double span = residence(event.child);
        const double children = event.desc->count * events_within(parent, event, span);
        inherited_[event.child].push_back(
            {span, children, event.desc->count * events_within(parent, event, kAllTime)});
    }

    const EffectDesc& desc_;
    const EffectPlan& plan_;
    Estimate estimate_;
    std::vector<std::vector<Envelope>> inherited_;
};

}  // namespace

std::vector<ParticleCounts> count_particles(const EffectDesc& desc, const EffectPlan& plan) {
    const std::vector<double> guesses = Estimator(desc, plan, Estimate::Guess).peaks();
    const std::vector<double> bounds = Estimator(desc, plan, Estimate::Bound).peaks();
    std::vector<ParticleCounts> counts;
    counts.reserve(plan.emitters.size());
    for (std::size_t index = 0; index < plan.emitters.size(); ++index) {
        counts.push_back({least_particles(desc.emitters[index], plan.emitters[index]),
                          std::min(guesses[index], bounds[index]), bounds[index]});
    }
    return counts;
}

}  // namespace bulti
