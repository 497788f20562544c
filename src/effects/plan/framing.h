#pragma once

#include "effects/desc/effect_desc.h"

namespace bulti {

/// About where the effect's particles go, for framing a camera. It leaves out forces, and all
/// colliders but a level ground.
[[nodiscard]] Bounds estimate_bounds(const EffectDesc& effect);

}  // namespace bulti
