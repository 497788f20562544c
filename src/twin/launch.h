// Where in its shape a particle starts, and how fast.
#pragma once

#include "twin/emitter.h"

namespace bulti::twin {

/// Gives a newborn, which has its id and its time, a lifetime, a position and a velocity.
/// `axes` and `origin` take the shape to where particles are stored.
void launch(const Emitter& emitter, Particle& particle, const glm::dmat3& axes,
            const glm::dvec3& origin);

}  // namespace bulti::twin
