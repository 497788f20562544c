// The simulation's plain twin: one particle at a time, in doubles, with no ticks, pools or batches.
#pragma once

#include "stage.h"

namespace bulti::testing {

/// The particles alive at `time` in an effect's first instance, if no birth is dropped. Those
/// within `margin` seconds of being born or of dying are left out.
Particles simulate_on_cpu(const EffectDesc& desc, double time, double margin);

}  // namespace bulti::testing
