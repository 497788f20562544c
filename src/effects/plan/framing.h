#pragma once

#include "effects/desc/effect_desc.h"

namespace bulti {

/// About where the effect's particles go, for framing a camera. It leaves out forces, and all
/// colliders but a level ground.
[[nodiscard]] Bounds estimate_bounds(const EffectDesc& effect);

/// How far what is drawn at a particle can reach from it, on each axis.
struct LookReach {
    glm::vec3 by_size{0.5F};   ///< Times its size,
    float by_velocity = 0.0F;  ///< plus this times its velocity.
};

[[nodiscard]] LookReach reach_of_look(const EffectDesc& effect, const EmitterDesc& emitter);

}  // namespace bulti
