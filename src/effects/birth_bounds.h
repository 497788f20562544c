#pragma once

#include "effects/effect_plan.h"

namespace bulti {

/// For each emitter, enough slots that no birth is dropped; infinite if there is no such number.
/// Two things cannot be known beforehand, and are assumed: that a particle bounces only until it
/// has lost 99.9 % of its speed, within these limits, and that an instance moves at no more than
/// kAssumedSpeed. `plan` is complete but for its capacities.
[[nodiscard]] std::vector<double> peak_particles(const EffectDesc& desc, const EffectPlan& plan);

constexpr Interval kAssumedBounces{4.0, 64.0};
constexpr double kAssumedSpeed = 100.0;

}  // namespace bulti
