#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/shader_table.h"

namespace bulti::effects {

/// Every shader that a host can come to need for the effect, alone or sorted among others. They
/// point into `effect`.
[[nodiscard]] std::vector<ShaderSource> shaders_for(const CompiledEffect& effect);

}  // namespace bulti::effects
