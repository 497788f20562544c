#pragma once

#include "effects/pack/pack.h"

namespace bulti::effects {

/// Whether every index, size and time that the CPU relies on is in range. What only the GPU
/// reads is not checked: a pack is a program, and deserves the trust of one.
[[nodiscard]] bool is_playable(const Pack& pack);

}  // namespace bulti::effects
