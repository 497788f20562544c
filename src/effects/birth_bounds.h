#pragma once

#include "effects/effect_plan.h"

namespace bulti {

/// For each emitter, enough slots that no birth is dropped; infinite if there is no such number.
/// Two things cannot be known beforehand, and are assumed: that a particle bounces at most
/// kAssumedBounces times, and that an instance moves at no more than kAssumedSpeed.
/// `plan` is complete but for its capacities.
[[nodiscard]] std::vector<double> peak_particles(const EffectDesc& desc, const EffectPlan& plan);

constexpr double kAssumedBounces = 4.0;
constexpr double kAssumedSpeed = 100.0;

}  // namespace bulti
