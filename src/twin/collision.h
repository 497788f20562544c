// Bouncing and sliding on colliders, and dying in kill volumes.
#pragma once

#include "twin/emitter.h"

namespace bulti::twin {

struct Impact {
    Particle particle;  ///< Just after it.
    glm::dvec3 normal;  ///< As stored.
};

/// Returns the step's first real impact. Resting on a surface is none.
[[nodiscard]] std::optional<Impact> move_and_collide(const Emitter& emitter,
                                                     const CollisionDesc& collision,
                                                     Particle& particle, double ticks);

/// Ends the particle's life where it first meets a kill volume on the straight way from `start`.
void apply_kill_volumes(const Emitter& emitter, const Particle& start, Particle& particle);

}  // namespace bulti::twin
