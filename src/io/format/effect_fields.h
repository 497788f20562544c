// The keys of an effect, by topic. Each table is bound to the struct that it is given.
#pragma once

#include "io/format/fields.h"

namespace bulti::io::format {

/// The most burst particles of one emitter. With kMaxRate, it keeps a tick's births in 32 bits.
constexpr double kMaxBurstParticles = 1e9;

/// Those at the top level of a file.
[[nodiscard]] FieldTable effect_fields(EffectDesc& effect);

}  // namespace bulti::io::format
