// Changes to all the effects of a scene that has been read.
#pragma once

#include "scene/scene_desc.h"

#include <functional>

namespace bulti::tool {

/// Calls `edit` with the file's own effect, and with a copy of each effect of its objects, to any
/// depth. Objects that share an effect go on sharing it, which is what gives each its own seed.
void edit_effects(SceneDesc& scene, const std::function<void(EffectDesc&)>& edit);

}  // namespace bulti::tool
