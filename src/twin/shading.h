// Shading in doubles, term by term as the glTF and KHR_lights_punctual specifications give it.
#pragma once

#include "scene/scene_desc.h"

namespace bulti::twin {

/// The scene's only object is a wall at z = 0. It fills the view of a 60 degree camera, which looks
/// at it from the Z axis.
[[nodiscard]] Image shade_wall(const SceneDesc& scene);

}  // namespace bulti::twin
