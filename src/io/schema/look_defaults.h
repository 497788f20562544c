// The parts of an emitter's look that follow from what its other keys name.
#pragma once

#include "effects/desc/effect_desc.h"
#include "io/assets/assets.h"
#include "io/schema/source.h"

namespace bulti::io::format {

/// A built-in sheet gets its flipbook, and a mesh particle all of its model's textures. Paths are
/// relative to `file`.
void complete_looks(EffectDesc& effect, const Source& root, const Path& file, Assets& assets);

}  // namespace bulti::io::format
