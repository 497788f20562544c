// Directions and turns, in doubles.
#pragma once

#include "core/math.h"

#include <glm/gtc/quaternion.hpp>

namespace bulti::twin {

constexpr glm::dvec3 kUp(0, 1, 0);

inline double saturated(double value) {
    return glm::clamp(value, 0.0, 1.0);
}

inline glm::dvec3 unit_or(const glm::dvec3& vector, const glm::dvec3& fallback = glm::dvec3(0)) {
    return glm::length(vector) > 1e-12 ? glm::normalize(vector) : fallback;
}

/// The unit vector from which angles about the unit vector `axis` are counted.
inline glm::dvec3 side_of(const glm::dvec3& axis) {
    return glm::normalize(glm::cross(glm::abs(axis.y) < 0.9 ? kUp : glm::dvec3(0, 0, 1), axis));
}

/// About the fixed X axis first, then Y, then Z.
inline glm::dmat3 turn_of(const glm::dvec3& degrees) {
    return glm::mat3_cast(glm::dquat(glm::radians(degrees)));
}

}  // namespace bulti::twin
