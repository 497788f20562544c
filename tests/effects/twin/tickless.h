// Free flight with no ticks, pools or batches: the motion that the simulation's steps stand for.
#pragma once

#include "effects/stage.h"

namespace bulti::testing {

/// The particles alive at `time` in an effect's first instance, if no birth is dropped. Those
/// within `margin` seconds of being born or of dying are left out.
Particles simulate_on_cpu(const EffectDesc& desc, double time, double margin);

}  // namespace bulti::testing
