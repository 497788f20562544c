// The copies that an object's `repeat` makes.
#pragma once

#include "scene/scene_desc.h"

#include <bulti/scene.h>

namespace bulti {

/// One copy of an object.
struct Variation {
    Transform transform;
    float hue = 0.0F;  ///< How far its colours are turned, in degrees.
};

/// Just the object, if it does not repeat.
[[nodiscard]] std::vector<Variation> variations_of(const ObjectDesc& desc);

/// Turns a colour about the grey axis.
[[nodiscard]] glm::vec3 with_hue_turned(const glm::vec3& color, float degrees);

}  // namespace bulti
