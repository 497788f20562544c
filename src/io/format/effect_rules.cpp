#include "io/format/effect_rules.h"

#include "effects/effect_plan.h"
#include "io/format/effect_fields.h"

namespace bulti::io::format {
namespace {

void check_emitter(const EmitterDesc& emitter, const Source& source) {
    for (std::size_t index = 1; index < emitter.path.size(); ++index) {
        if (emitter.path[index].time < emitter.path[index - 1].time) {
            source.element("path", index)
                .blame({"time"}, Code::BadValue,
                       fmt::format("the path goes back in time from {} to {}",
                                   emitter.path[index - 1].time, emitter.path[index].time),
                       "put its points in order");
        }
    }
    double burst_particles = 0.0;
    for (const Burst& burst : emitter.bursts) {
        burst_particles += burst.count;
    }
    if (burst_particles > kMaxBurstParticles) {
        source.blame({"bursts"}, Code::OverLimit,
                     fmt::format("the bursts add up to {} particles", burst_particles),
                     fmt::format("use at most {} in one emitter", kMaxBurstParticles));
    }
}

}  // namespace

void check_effect(const EffectDesc& effect, const Source& root) {
    for (std::size_t index = 0; index < effect.emitters.size(); ++index) {
        check_emitter(effect.emitters[index], root.element("emitter", index));
    }
    index_names(effect.emitters, "emitter", root);
    if (root.report.count() > 0) {
        return;
    }
    if (const auto plan = plan_effect(effect); !plan) {
        for (const PlanProblem& problem : plan.error()) {
            const Diagnostic& fault = problem.diagnostic;
            root.element("emitter", problem.emitter)
                .blame({problem.key, "bursts"}, fault.code, fault.message, fault.hint);
        }
    }
}

}  // namespace bulti::io::format
