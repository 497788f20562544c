// What must hold between the keys of an effect. It needs no device.
#pragma once

#include "effects/desc/effect_desc.h"
#include "io/schema/source.h"

namespace bulti::io::format {

/// `root` is the top level of the file that `effect` was read from.
void check_effect(const EffectDesc& effect, const Source& root);

}  // namespace bulti::io::format
