#include "effects/plan/attributes.h"

#include "effects/plan/effect_plan.h"

namespace bulti {
namespace {

struct PlannedEmitter {
    const EffectDesc& effect;
    const EmitterDesc& emitter;
    const EmitterPlan& plan;
};

/// Whether the closed form of motion can take the emitter's last tick back.
bool is_reversible(const EffectDesc& effect, const EmitterDesc& emitter) {
    return !has_forces(effect, emitter) && !emitter.collision && emitter.kill.empty() &&
           !emitter.speed_limit && !emitter.gravity.expression && !emitter.drag.expression &&
           !emitter.speed_scale.expression;
}

bool has_varying_spin(const EmitterDesc& emitter) {
    return emitter.spin.expression && varies_in_life(*emitter.spin.expression);
}

bool stores_last_step(const PlannedEmitter& in) {
    return !is_reversible(in.effect, in.emitter) || !in.plan.events.empty() || in.emitter.trail ||
           has_varying_spin(in.emitter);
}

struct AttributeRow {
    std::uint32_t attribute;
    std::size_t (*rows)(const PlannedEmitter& in);
};

using Planned = const PlannedEmitter&;

// clang-format off
constexpr std::array<AttributeRow, hlsl::kAttributeCount> kAttributes{{
    {hlsl::kAttributeLastStep, [](Planned in) -> std::size_t { return stores_last_step(in) ? 1 : 0; }},
    {hlsl::kAttributeBirthValues, [](Planned in) -> std::size_t { return in.plan.is_child || in.emitter.lifetime.expression ? 1 : 0; }},
    {hlsl::kAttributeLinks, [](Planned in) -> std::size_t { return in.emitter.ribbon ? 1 : 0; }},
    {hlsl::kAttributeTrail, [](Planned in) -> std::size_t { return in.emitter.trail ? plan_trail(*in.emitter.trail, in.effect.tick_rate).segments + hlsl::kSpareTrailPoints : 0; }},
    {hlsl::kAttributeEvents, [](Planned in) -> std::size_t { return in.plan.events.size() * hlsl::kRowsPerEvent; }},
    {hlsl::kAttributeTurn, [](Planned in) -> std::size_t { return has_varying_spin(in.emitter) ? 1 : 0; }},
    {hlsl::kAttributeHeading, [](Planned in) -> std::size_t { return in.emitter.align == Alignment::Velocity && stores_last_step(in) ? 1 : 0; }},
}};
// clang-format on

}  // namespace

AttributeRows attribute_rows(const EffectDesc& effect, const EmitterDesc& emitter,
                             const EmitterPlan& plan) {
    AttributeRows rows{};
    for (const AttributeRow& row : kAttributes) {
        rows.at(row.attribute) = static_cast<std::uint32_t>(row.rows({effect, emitter, plan}));
    }
    return rows;
}

}  // namespace bulti
