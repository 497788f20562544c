#pragma once

#include "effects/desc/effect_desc.h"

namespace bulti::twin {

/// Still particles, whose positions depend on every function and operator of expressions.
[[nodiscard]] EffectDesc every_function();

}  // namespace bulti::twin
