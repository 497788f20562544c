// Moving a camera about the point that it looks at. Drags are in heights of the picture, with +Y
// down.
#pragma once

#include "scene/camera.h"

namespace bulti::viewer {

/// It stops just short of straight up or down, where the picture would flip.
void orbit(Camera& camera, const glm::vec2& drag);
/// What lies at the point looked at follows the pointer.
void pan(Camera& camera, const glm::vec2& drag);
/// Positive `steps` come nearer.
void zoom(Camera& camera, float steps);

}  // namespace bulti::viewer
