// The CPU's copy of runtime/noise.hlsli, for expressions that are worked out once a frame.
#pragma once

#include "core/math.h"

namespace bulti {

/// Smooth, from -1 to 1, with features about 1 apart.
[[nodiscard]] float gradient_noise(const glm::vec3& point);

/// A swirling field with no sources or sinks, whose mean speed is about 1.
[[nodiscard]] glm::vec3 curl_noise(const glm::vec3& point);

}  // namespace bulti
