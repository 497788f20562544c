// Plain values for the public headers, so that a host can use any maths library.
// Units are metres, seconds and degrees. Colours are linear.
#pragma once

#include <array>
#include <cstdint>

namespace bulti {

enum class GraphicsApi : std::uint8_t { Vulkan, D3d12 };

using Float3 = std::array<float, 3>;

/// Sixteen floats with the translation in elements 12 to 14: the layout of glm's matrices, and
/// also of DirectXMath's.
using Matrix = std::array<float, 16>;

inline constexpr Matrix kIdentity{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

[[nodiscard]] constexpr Matrix translation(float x, float y, float z) {
    return {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1};
}

}  // namespace bulti
