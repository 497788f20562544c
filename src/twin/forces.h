// What the forces on a particle add up to.
#pragma once

#include "twin/emitter.h"

namespace bulti::twin {

/// dv/dt = acceleration - drag * v, in the effect's space.
struct Push {
    glm::dvec3 acceleration{0};
    double drag = 0;
};

[[nodiscard]] Push push_on(const Emitter& emitter, const Particle& particle);

}  // namespace bulti::twin
