#pragma once

#include "effects/effect_plan.h"

namespace bulti {

/// For each emitter, enough slots that no birth is dropped; infinite if there is no such number.
/// Two things cannot be known beforehand, and are assumed: that a particle bounces only until it
/// has lost 99.9 % of its speed, from 4 to 64 times, and that an instance moves at no more than
/// 100 m/s. `plan` is complete but for its capacities.
[[nodiscard]] std::vector<double> peak_particles(const EffectDesc& desc, const EffectPlan& plan);

}  // namespace bulti
