// Taking a node's basis apart.
#pragma once

#include "core/math.h"

#include <glm/mat3x3.hpp>

namespace bulti::io::importer {

/// The nearest rotation, with any mirror put on the Z axis.
[[nodiscard]] glm::dmat3 rotation_of(const glm::dmat3& basis);
[[nodiscard]] glm::dvec3 scale_of(const glm::dmat3& basis);
[[nodiscard]] glm::dvec3 unit_or(const glm::dvec3& vector, const glm::dvec3& fallback);
[[nodiscard]] bool nearly_equal(double one, double other);

}  // namespace bulti::io::importer
