#include "core/math.h"

#include <glm/gtc/quaternion.hpp>

#include <cmath>

namespace bulti {

bool is_finite(const glm::mat4& matrix) {
    for (int column = 0; column < 4; ++column) {
        if (glm::any(glm::isnan(matrix[column])) || glm::any(glm::isinf(matrix[column]))) {
            return false;
        }
    }
    return true;
}

glm::mat3 rotation_from_degrees(const glm::vec3& degrees) {
    return glm::mat3_cast(glm::quat(glm::radians(degrees)));
}

glm::mat3 frame_around(const glm::vec3& forward) {
    const glm::vec3 helper = std::abs(forward.y) < 0.9F ? glm::vec3(0, 1, 0) : glm::vec3(0, 0, 1);
    const glm::vec3 side = glm::normalize(glm::cross(helper, forward));
    return {side, glm::cross(forward, side), forward};
}

}  // namespace bulti
