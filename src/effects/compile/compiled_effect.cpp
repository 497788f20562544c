#include "effects/compile/compiled_effect.h"

#include "effects/compile/birth_code.h"
#include "effects/compile/collision_code.h"
#include "effects/compile/force_code.h"
#include "effects/compile/look_code.h"

#include <fmt/core.h>

namespace bulti::effects {
namespace {

BirthSchedule make_schedule(const EmitterDesc& emitter, const EmitterPlan& plan) {
    BirthSchedule schedule{.rate = plan.rate,
                           .rate_per_metre = emitter.rate_per_metre,
                           .bursts = emitter.bursts,
                           .path = emitter.path,
                           .timing = emitter.timing,
                           .longest_life = plan.lifetime.high};
    if (schedule.path.empty()) {
        schedule.path.push_back({.position = emitter.position.is_constant()
                                                 ? emitter.position.first()
                                                 : glm::vec3(0.0F)});
        schedule.offset = emitter.rate_per_metre > 0.0 ? emitter.position.expression : nullptr;
    }
    return schedule;
}

/// Whether all of a particle's flight is one closed form, so that no tick need move it.
bool coasts(const EmitterDesc& emitter, const Streams& streams) {
    return !streams.last_steps && emitter.gravity.keys.size() == 1 &&
           emitter.drag.keys.size() == 1 && emitter.speed_scale.keys.size() == 1;
}

Streams choose_streams(const EmitterDesc& emitter, const EmitterPlan& plan) {
    return {.last_steps = plan.stores_last_step,
            .traits = plan.stores_traits,
            .ribbon_slots = emitter.ribbon,
            .trail_points = plan.trail_points,
            .events_per_tick = plan.events_per_tick};
}

Result<CompiledEmitter> compile_emitter(const EffectDesc& desc, const EmitterDesc& emitter,
                                        const EmitterPlan& plan,
                                        std::span<const CompiledCollider> colliders,
                                        CompiledEffect& effect) {
    CompiledEmitter compiled{.name = emitter.name,
                             .schedule = make_schedule(emitter, plan),
                             .capacity = plan.capacity,
                             .slot_limit = plan.slot_limit,
                             .streams = choose_streams(emitter, plan)};
    CodeWriter code(desc);
    code.flag("kLocalSpace", emitter.space == Space::Local);
    code.flag("kHasLastStep", compiled.streams.last_steps);
    code.flag("kCoasts", coasts(emitter, compiled.streams));
    code.flag("kHasTraits", compiled.streams.traits);
    write_birth(code, emitter, compiled);
    write_events(code, plan, desc.tick_rate, compiled);
    BULTI_TRY(write_motion(code, desc, emitter, effect, compiled));
    write_collision(code, emitter, colliders, compiled);
    BULTI_TRY(write_look(code, emitter, effect, compiled));
    compiled.code = std::move(code).finish();
    if (compiled.code.parameters.size() > kMaxParameterRows) {
        return fail(
            Code::OverLimit,
            fmt::format("emitter '{}' has more numbers than its kernels can hold", emitter.name),
            "use fewer colliders, forces or curve keys");
    }
    return compiled;
}

}  // namespace

Result<CompiledEffect> compile_effect(const EffectDesc& desc) {
    const tl::expected<EffectPlan, std::vector<PlanProblem>> plan = plan_effect(desc);
    if (!plan) {
        Error error;
        for (const PlanProblem& problem : plan.error()) {
            error.push_back(problem.diagnostic);
        }
        return Failure(std::move(error));
    }
    CompiledEffect effect{.seed = desc.seed,
                          .tick_rate = desc.tick_rate,
                          .properties = desc.properties,
                          .order = plan->order};
    BULTI_TRY_ASSIGN(const std::vector<CompiledCollider> colliders,
                     compile_colliders(desc, effect.grids));
    for (std::size_t index = 0; index < desc.emitters.size(); ++index) {
        BULTI_TRY_ASSIGN(
            CompiledEmitter emitter,
            compile_emitter(desc, desc.emitters[index], plan->emitters[index], colliders, effect));
        effect.emitters.push_back(std::move(emitter));
    }
    return effect;
}

}  // namespace bulti::effects
