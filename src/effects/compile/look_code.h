// How particles are drawn, and the light that they give.
#pragma once

#include "effects/compile/code_writer.h"

namespace bulti::effects {

/// Adds the emitter's textures to `effect`.
[[nodiscard]] Result<void> write_look(CodeWriter& code, const EmitterDesc& emitter,
                                      CompiledEffect& effect, CompiledEmitter& compiled);

}  // namespace bulti::effects
