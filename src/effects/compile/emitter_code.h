#pragma once

#include "effects/compile/compiled_effect.h"

namespace bulti::effects {

/// The emitter's "generated.hlsli". None of the user's text goes into it.
[[nodiscard]] EmitterCode generate_code(const EmitterDesc& emitter, std::uint32_t tick_rate);

}  // namespace bulti::effects
