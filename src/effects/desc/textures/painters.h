// The painters of the built-in textures. Their numbers were chosen by eye.
#pragma once

#include <glm/vec4.hpp>

namespace bulti::textures {

/// A place in one frame, which spans -1 to 1 with +Y up.
struct Texel {
    float x = 0.0F;
    float y = 0.0F;
    float phase = 0.0F;  ///< The frame's number over the number of frames.
};

// Each gives linear colour and straight alpha.

// shapes.cpp
[[nodiscard]] glm::vec4 paint_dot(const Texel& texel);
[[nodiscard]] glm::vec4 paint_beam(const Texel& texel);
[[nodiscard]] glm::vec4 paint_white(const Texel& texel);
[[nodiscard]] glm::vec4 paint_spark(const Texel& texel);
[[nodiscard]] glm::vec4 paint_star(const Texel& texel);
[[nodiscard]] glm::vec4 paint_ring(const Texel& texel);
[[nodiscard]] glm::vec4 paint_bubble(const Texel& texel);

// fluids.cpp
[[nodiscard]] glm::vec4 paint_puff(const Texel& texel);
[[nodiscard]] glm::vec4 paint_smoke(const Texel& texel);
[[nodiscard]] glm::vec4 paint_flame(const Texel& texel);
[[nodiscard]] glm::vec4 paint_wisp(const Texel& texel);

}  // namespace bulti::textures
