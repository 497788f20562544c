// One step of free flight.
#pragma once

#include "twin/emitter.h"

namespace bulti::twin {

/// By the exact solution for the acceleration and the drag at the middle of the step. `ticks` may
/// be a fraction, and negative.
[[nodiscard]] Particle flown(const Emitter& emitter, Particle particle, double ticks);

}  // namespace bulti::twin
