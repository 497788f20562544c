#pragma once

#include "effects/plan/effect_plan.h"

namespace bulti {

/// For each emitter. The guess assumes that a particle bounces only until it has lost 99.9 % of its
/// speed, from 4 to 64 times, and that an instance moves at no more than 100 m/s. `plan` is
/// complete but for its counts, limits and depths.
[[nodiscard]] std::vector<ParticleCounts> count_particles(const EffectDesc& desc,
                                                          const EffectPlan& plan);

}  // namespace bulti
