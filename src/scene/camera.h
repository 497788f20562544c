// Camera matrices, and a camera for a scene that has none.
#pragma once

#include "core/math.h"
#include "core/result.h"

#include <bulti/components.h>

namespace bulti {

/// Fails unless the matrices below would be finite, and have something to show.
[[nodiscard]] Result<void> check_camera(const Camera& camera);

/// View space is right-handed and looks along -Z. The top of the picture is toward `up` or, for a
/// camera that looks straight down, toward -Z.
[[nodiscard]] glm::mat4 view_from_world(const Camera& camera);

/// Depth is reversed: 1 at the near plane and 0 at the far one, which spreads a float's precision
/// evenly over distance. `aspect` is width over height.
[[nodiscard]] glm::mat4 clip_from_view(const Camera& camera, float aspect);

/// How many metres the view spans from top to bottom, at the point that the camera looks at.
[[nodiscard]] float view_height(const Camera& camera);

/// Shows all of `bounds`, from the front and a little above and to the right.
[[nodiscard]] Camera frame_bounds(const Bounds& bounds, float aspect);

}  // namespace bulti
