// Effects that mix everything that the twin knows.
#pragma once

#include "effects/desc/effect_desc.h"

namespace bulti::twin {

/// Effects of one `structure_seed` differ only in their numbers, and so can share their kernels.
/// Both seeds give the same effect with every compiler.
[[nodiscard]] EffectDesc random_effect(std::uint32_t structure_seed, std::uint32_t number_seed);

}  // namespace bulti::twin
