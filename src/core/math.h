// Metres, right-handed, +Y up. Matrices are column-major and named `to_from_from`.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <concepts>
#include <limits>

namespace bulti {

/// The largest finite 16-bit float, which is how colours and fields are held on the GPU.
constexpr float kLargestHalf = 65504.0F;

/// An axis-aligned box; empty until it includes a point.
struct Bounds {
    glm::vec3 low{std::numeric_limits<float>::max()};
    glm::vec3 high{std::numeric_limits<float>::lowest()};

    [[nodiscard]] bool empty() const { return low.x > high.x; }

    void include(const glm::vec3& point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }

    void include(const Bounds& other) {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
    }
};

[[nodiscard]] bool is_finite(const glm::mat4& matrix);

/// Turns about the fixed X axis first, then Y, then Z.
[[nodiscard]] glm::mat3 rotation_from_degrees(const glm::vec3& degrees);

/// A right-handed orthonormal frame whose third column is the unit vector `forward`.
[[nodiscard]] glm::mat3 frame_around(const glm::vec3& forward);

template <std::unsigned_integral Integer>
constexpr Integer divide_rounding_up(Integer value, Integer divisor) {
    return (value + divisor - 1) / divisor;
}

template <std::unsigned_integral Integer>
constexpr Integer round_up(Integer value, Integer multiple) {
    return divide_rounding_up(value, multiple) * multiple;
}

}  // namespace bulti
