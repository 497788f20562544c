// What moves particles. A force is one case in force_code.cpp, over the functions of forces.hlsli.
#pragma once

#include "effects/compile/code_writer.h"

namespace bulti::effects {

[[nodiscard]] Result<void> write_motion(CodeWriter& code, const EffectDesc& desc,
                                        const EmitterDesc& emitter, CompiledEffect& effect,
                                        CompiledEmitter& compiled);

}  // namespace bulti::effects
