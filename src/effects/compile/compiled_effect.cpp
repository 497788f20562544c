#include "effects/compile/compiled_effect.h"

#include "effects/compile/modules.h"
#include "effects/compile/specialise.h"

#include <algorithm>
#include <cstring>

namespace bulti::effects {
namespace {

/// An emitter whose bound is no more than this has all of it from the start.
constexpr double kSmallPool = 2048;
/// What an emitter with no bound at all is expected to have.
constexpr double kUnboundedGuess = 1024;
/// These bound the work of one thread, and of one dispatch, in a prewarm without ticks.
constexpr double kMaxPrewarmTurns = 40'000;
constexpr double kMaxPrewarmSteps = 1U << 28U;
/// Of all the emitters of an effect. The CPU writes a batch of births for each.
constexpr double kMaxPrewarmTicksAtOnce = 1U << 17U;

PoolSize size_pool(const EmitterDesc& emitter, const EmitterPlan& plan) {
    const auto slots = [&](double count) {
        return static_cast<std::uint32_t>(std::clamp<double>(count, 1.0, plan.limit));
    };
    const ParticleCounts& counts = plan.counts;
    const bool has_guess = std::isfinite(counts.expected) || emitter.capacity;
    PoolSize size{
        .expected = slots(has_guess ? counts.expected : std::max(counts.least, kUnboundedGuess)),
        .most = slots(counts.most),
        .attributes = plan.attribute_rows};
    const bool is_near_bound = counts.most <= std::max(2.0 * counts.least, kSmallPool);
    size.reserved =
        emitter.capacity || is_near_bound
            ? size.most
            : slots(std::max(counts.least, std::min<double>(size.expected, kSmallPool)));
    return size;
}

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

/// Its particles must not depend on each other: no events, and no births dropped. One that steps
/// must also stand still, since its forces see only where it is at the end.
bool can_prewarm_at_once(const CompiledEmitter& emitter, const EmitterPlan& plan,
                         const EffectDesc& effect) {
    const std::uint32_t tick_rate = effect.tick_rate;
    const BirthSchedule& schedule = emitter.schedule;
    const double ticks = std::min(-schedule.timing.start(), schedule.longest_life) * tick_rate;
    const bool steps = (emitter.program.features() & hlsl::kProgramSteps) != 0;
    const bool is_heavy = (emitter.program.features() & hlsl::kProgramHeavyFeatures) != 0;
    const double ticks_of_all =
        -schedule.timing.start() * tick_rate * static_cast<double>(effect.emitters.size());
    return schedule.timing.start() < 0.0 && ticks_of_all <= kMaxPrewarmTicksAtOnce &&
           !plan.is_child && plan.events.empty() && plan.counts.most <= plan.limit &&
           (!steps || (!is_heavy && schedule.path.size() == 1 &&
                       ticks * emitter.program.loop_turns <= kMaxPrewarmTurns &&
                       ticks * emitter.size.most <= kMaxPrewarmSteps));
}

Result<CompiledEmitter> compile_emitter(const EmitterSource& source,
                                        std::span<const CompiledCollider> colliders) {
    const EmitterPlan& plan = source.plan;
    CompiledEmitter compiled{.name = source.emitter.name,
                             .schedule = make_schedule(source.emitter, plan),
                             .size = size_pool(source.emitter, plan),
                             .depth = plan.depth};
    ProgramWriter writer(source);
    write_birth(writer, compiled);
    write_events(writer, compiled);
    write_motion(writer);
    write_collision(writer, colliders);
    BULTI_TRY(write_look(writer, compiled.look));
    compiled.program = writer.finish();
    compiled.program.needs_specialising = writer.registers() > hlsl::kGeneralRegisters;
    if (compiled.program.needs_specialising ||
        (compiled.size.expected >= kLargeEmitter &&
         is_worth_specialising(compiled.program, writer.modules()))) {
        compiled.program.specialisation =
            specialise(compiled.program, writer.modules(), writer.registers());
    }
    if (compiled.program.needs_specialising && compiled.program.rows.size() > kMaxSpecialisedRows) {
        return fail(
            Code::OverLimit,
            "emitter '" + compiled.name + "' has an expression that keeps too many values at once",
            "define fewer names in it");
    }
    compiled.schedule.prewarms_at_once = can_prewarm_at_once(compiled, plan, source.effect);
    return compiled;
}

}  // namespace

hlsl::ProgramHeader Program::header() const {
    hlsl::ProgramHeader header{};
    std::memcpy(static_cast<void*>(&header), rows.data(), sizeof(header));
    return header;
}

Result<CompiledEffect> compile_effect(const EffectDesc& desc, AssetBaker& baker) {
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
    AssetList assets(baker, effect.assets);
    BULTI_TRY_ASSIGN(const std::vector<CompiledCollider> colliders,
                     compile_colliders(desc, assets));
    for (std::size_t index = 0; index < desc.emitters.size(); ++index) {
        BULTI_TRY_ASSIGN(CompiledEmitter emitter, compile_emitter({desc, desc.emitters[index],
                                                                   plan->emitters[index], assets},
                                                                  colliders));
        effect.emitters.push_back(std::move(emitter));
    }
    return effect;
}

Result<CompiledEffect> compile_effect(const EffectDesc& desc) {
    AssetBaker baker;
    return compile_effect(desc, baker);
}

}  // namespace bulti::effects
