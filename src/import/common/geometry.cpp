#include "import/common/geometry.h"

#include <algorithm>
#include <cmath>

namespace bulti::io::importer {

glm::dmat3 rotation_of(const glm::dmat3& basis) {
    const glm::dvec3 y = unit_or(basis[1], {0.0, 1.0, 0.0});
    const glm::dvec3 x = unit_or(basis[0] - y * glm::dot(basis[0], y), frame_around(y)[0]);
    return {x, y, glm::cross(x, y)};
}

glm::dvec3 scale_of(const glm::dmat3& basis) {
    return {glm::length(basis[0]), glm::length(basis[1]), glm::length(basis[2])};
}

glm::dvec3 unit_or(const glm::dvec3& vector, const glm::dvec3& fallback) {
    return glm::length(vector) > 1e-9 ? glm::normalize(vector) : fallback;
}

bool nearly_equal(double one, double other) {
    return std::abs(one - other) <= 1e-3 * std::max({std::abs(one), std::abs(other), 1e-3});
}

}  // namespace bulti::io::importer
