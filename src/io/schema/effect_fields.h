// The keys of an effect, by topic. Each table is bound to the struct that it is given.
#pragma once

#include "io/schema/fields.h"

namespace bulti::io::format {

/// The most burst particles of one emitter in a tick. With kMaxRate, it keeps a tick's births in
/// 32 bits.
constexpr double kMaxBurstParticles = 1e9;
constexpr std::size_t kMaxProperties = 256;

/// Those at the top level of a file.
[[nodiscard]] FieldTable effect_fields(EffectDesc& effect);

// birth_fields.cpp
[[nodiscard]] FieldTable birth_fields(EmitterDesc& emitter);
[[nodiscard]] FieldTable child_fields(EmitterDesc& emitter);

// motion_fields.cpp
[[nodiscard]] FieldTable motion_fields(EmitterDesc& emitter);
[[nodiscard]] FieldTable force_fields(ForceDesc& force);

// collision_fields.cpp
[[nodiscard]] FieldTable contact_fields(EmitterDesc& emitter);
[[nodiscard]] FieldTable collider_fields(ColliderDesc& collider);

// look_fields.cpp
[[nodiscard]] FieldTable look_fields(EmitterDesc& emitter);

}  // namespace bulti::io::format
