#include "effects/plan/effect_plan.h"

#include "core/spelling.h"
#include "effects/plan/birth_bounds.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace bulti {
namespace {

constexpr double kDefaultRate = 100.0;
constexpr std::array<std::string_view, 4> kTriggerKeys{"on_birth", "on_death", "on_collision",
                                                       "on_interval"};

static_assert(kMaxEventsPerEmitter == hlsl::kMaxEvents);

std::string_view key_of(Trigger trigger) {
    return kTriggerKeys.at(static_cast<std::size_t>(trigger));
}

class Planner {
public:
    explicit Planner(const EffectDesc& desc) : desc_(desc) {
        plan_.emitters.resize(desc.emitters.size());
        for (const EmitterDesc& emitter : desc.emitters) {
            names_.emplace_back(emitter.name);
        }
    }

    tl::expected<EffectPlan, std::vector<PlanProblem>> run() && {
        const std::uint32_t count = static_cast<std::uint32_t>(desc_.emitters.size());
        for (std::uint32_t index = 0; index < count; ++index) {
            link_children(index);
        }
        for (std::uint32_t index = 0; index < count; ++index) {
            bound_emitter(index);
        }
        order_emitters();
        if (problems_.empty()) {
            const std::vector<ParticleCounts> counts = count_particles(desc_, plan_);
            for (const std::uint32_t index : plan_.order) {
                set_counts(index, counts[index]);
                set_depths_below(index);
            }
        }
        if (!problems_.empty()) {
            return tl::unexpected(std::move(problems_));
        }
        return std::move(plan_);
    }

private:
    void report(std::uint32_t emitter, std::string_view key, Code code, const std::string& message,
                std::string hint) {
        problems_.push_back(
            {emitter,
             key,
             {code, fmt::format("emitter '{}' {}", names_[emitter], message), std::move(hint)}});
    }

    void link_children(std::uint32_t index) {
        EmitterPlan& planned = plan_.emitters[index];
        for (const Trigger trigger :
             {Trigger::Birth, Trigger::Death, Trigger::Collision, Trigger::Interval}) {
            for (const EventDesc& event : desc_.emitters[index].events(trigger)) {
                const std::size_t child = std::ranges::find(names_, event.emitter) - names_.begin();
                const double per_tick = trigger == Trigger::Interval
                                            ? std::ceil(1.001 / (event.interval * desc_.tick_rate))
                                            : 1.0;
                if (child == names_.size()) {
                    report(index, key_of(trigger), Code::BadValue,
                           fmt::format("gives children to '{}', but no emitter has that name",
                                       event.emitter),
                           fmt::format("the nearest is '{}'", nearest(event.emitter, names_)));
                } else if (per_tick > kMaxIntervalsPerTick) {
                    report(
                        index, key_of(trigger), Code::OverLimit,
                        fmt::format("has more than {} intervals in a tick", kMaxIntervalsPerTick),
                        "lengthen the interval and raise the count, or raise tick_rate");
                } else if (planned.events.size() == kMaxEventsPerEmitter) {
                    report(index, key_of(trigger), Code::OverLimit,
                           fmt::format("has more than {} events", kMaxEventsPerEmitter),
                           "split it in two");
                } else if (event.count > 0) {
                    planned.events.push_back({trigger, &event, static_cast<std::uint32_t>(child)});
                    planned.events_per_tick =
                        std::max(planned.events_per_tick, static_cast<std::uint32_t>(per_tick));
                    plan_.emitters[child].is_child = true;
                }
            }
        }
    }

    void bound_emitter(std::uint32_t index) {
        const EmitterDesc& emitter = desc_.emitters[index];
        EmitterPlan& planned = plan_.emitters[index];
        const bool has_other_births =
            planned.is_child || !emitter.bursts.empty() || emitter.rate_per_metre > 0.0;
        planned.attribute_rows = attribute_rows(desc_, emitter, planned);
        planned.rate = emitter.rate.value_or(Rate{has_other_births ? 0.0 : kDefaultRate});
        planned.lifetime = bounds_of(emitter.lifetime, desc_.properties);
        planned.lifetime = {std::max(planned.lifetime.low, 0.0),
                            std::max(planned.lifetime.high, 0.0)};
        if (!std::isfinite(planned.lifetime.high)) {
            report(index, "lifetime", Code::BadValue, "has a lifetime with no upper bound",
                   "bound it, as in min(..., 5), or give its properties a min and a max");
        }
        if (emitter.timing.prewarm * desc_.tick_rate > kMaxPrewarmTicks) {
            report(index, "prewarm", Code::OverLimit,
                   fmt::format("has more than {} ticks of prewarm", kMaxPrewarmTicks),
                   "one lifetime of prewarm is enough to fill an emitter");
        }
        if (emitter.ribbon && planned.is_child) {
            report(index, "ribbon", Code::BadValue,
                   "is a child, so its ribbon would join children of different parents",
                   "give the parent a trail instead");
        }
    }

    void order_emitters() {
        visited_.assign(desc_.emitters.size(), false);
        for (std::uint32_t index = static_cast<std::uint32_t>(desc_.emitters.size());
             index-- > 0;) {
            visit(index);
        }
        std::ranges::reverse(plan_.order);
    }

    void visit(std::uint32_t index) {
        if (visited_[index]) {
            return;
        }
        visited_[index] = true;
        chain_.push_back(index);
        for (const PlannedEvent& event : plan_.emitters[index].events) {
            std::string cycle;
            for (auto link = std::ranges::find(chain_, event.child); link != chain_.end(); ++link) {
                cycle += fmt::format("'{}' -> ", names_[*link]);
            }
            if (!cycle.empty()) {
                report(index, key_of(event.trigger), Code::BadValue,
                       fmt::format("is in a cycle of children: {}'{}'", cycle, names_[event.child]),
                       "write each generation as an emitter of its own");
            }
            visit(event.child);
        }
        chain_.pop_back();
        plan_.order.push_back(index);
    }

    void set_depths_below(std::uint32_t parent) {
        for (const PlannedEvent& event : plan_.emitters[parent].events) {
            std::uint32_t& depth = plan_.emitters[event.child].depth;
            depth = std::max(depth, plan_.emitters[parent].depth + 1);
        }
    }

    void set_counts(std::uint32_t index, const ParticleCounts& counts) {
        constexpr std::size_t kPositionBytes = sizeof(glm::vec3);
        const EmitterDesc& emitter = desc_.emitters[index];
        EmitterPlan& planned = plan_.emitters[index];
        const std::size_t widest =
            std::max({kPositionBytes, std::ranges::max(planned.attribute_rows) * sizeof(glm::uvec4),
                      planned.events_per_tick * sizeof(std::uint32_t)});
        const auto pool_limit = static_cast<std::uint32_t>(kMaxCapacity * kPositionBytes / widest);
        const double needed = emitter.capacity ? *emitter.capacity : counts.least;
        if (needed > pool_limit) {
            report(index, emitter.capacity ? "capacity" : "rate", Code::OverLimit,
                   fmt::format("needs room for {:.0f} particles; the limit{} is {}", needed,
                               widest > kPositionBytes
                                   ? " with its computed lifetime, ribbon, forces, events or trail"
                                   : "",
                               pool_limit),
                   "lower its rate, lifetime or capacity, or split it into several emitters");
        }
        planned.counts = counts;
        planned.limit = emitter.capacity.value_or(pool_limit);
    }

    const EffectDesc& desc_;
    std::vector<std::string_view> names_;
    EffectPlan plan_;
    std::vector<PlanProblem> problems_;
    std::vector<bool> visited_;
    std::vector<std::uint32_t> chain_;
};

}  // namespace

tl::expected<EffectPlan, std::vector<PlanProblem>> plan_effect(const EffectDesc& desc) {
    return Planner(desc).run();
}

bool has_forces(const EffectDesc& desc, const EmitterDesc& emitter) {
    return !emitter.forces.empty() || (emitter.scene_forces && !desc.forces.empty());
}

TrailPlan plan_trail(const TrailDesc& trail, std::uint32_t tick_rate) {
    const double ticks = std::max(static_cast<double>(trail.length) * tick_rate - 1e-3, 1.0);
    const double each = std::ceil(ticks / trail.segments);
    return {static_cast<std::uint32_t>(each), static_cast<std::uint32_t>(std::ceil(ticks / each))};
}

}  // namespace bulti
