#include "scene/placement.h"

#include <algorithm>
#include <limits>

namespace bulti {

glm::mat4 to_matrix(const Transform& transform) {
    const bool turns = transform.rotation != glm::vec3(0.0F);
    const glm::mat3 axes = turns ? rotation_from_degrees(transform.rotation) : glm::mat3(1.0F);
    const glm::vec3& scale = transform.scale;
    return {glm::vec4(axes[0] * scale.x, 0.0F), glm::vec4(axes[1] * scale.y, 0.0F),
            glm::vec4(axes[2] * scale.z, 0.0F), glm::vec4(transform.position, 1.0F)};
}

Bounds bounds_of(const Mesh& mesh) {
    Bounds bounds;
    for (const std::uint32_t index : mesh.indices) {
        if (index < mesh.vertices.size()) {
            bounds.include(mesh.vertices[index].position);
        }
    }
    return bounds;
}

Bounds transformed(const Bounds& bounds, const glm::mat4& transform) {
    if (bounds.empty()) {
        return bounds;
    }
    const glm::vec3 centre = transform * glm::vec4(0.5F * (bounds.low + bounds.high), 1.0F);
    const glm::vec3 half = 0.5F * (bounds.high - bounds.low);
    glm::vec3 reach(0.0F);
    for (glm::length_t axis = 0; axis < 3; ++axis) {
        reach += glm::abs(glm::vec3(transform[axis])) * half[axis];
    }
    return {centre - reach, centre + reach};
}

Light transformed(Light light, const glm::mat4& transform) {
    light.position = transform * glm::vec4(light.position, 1.0F);
    light.direction = glm::mat3(transform) * light.direction;
    return light;
}

Camera transformed(Camera camera, const glm::mat4& transform) {
    camera.position = transform * glm::vec4(camera.position, 1.0F);
    camera.look_at = transform * glm::vec4(camera.look_at, 1.0F);
    camera.up = glm::mat3(transform) * camera.up;
    return camera;
}

std::array<glm::vec3, 8> corners_of(const Bounds& bounds) {
    std::array<glm::vec3, 8> corners{};
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const glm::bvec3 high((index & 1) != 0, (index & 2) != 0, (index & 4) != 0);
        corners[index] = glm::mix(bounds.low, bounds.high, high);
    }
    return corners;
}

bool mirrors(const glm::mat4& transform) {
    // A flattening transform has no volume, and rounding must not decide which way it faces.
    constexpr double kRounding = 1e-6;
    const glm::dmat3 axes{glm::mat3(transform)};
    const double volume = glm::dot(glm::cross(axes[0], axes[1]), axes[2]);
    return volume < -kRounding * glm::length(axes[0]) * glm::length(axes[1]) * glm::length(axes[2]);
}

glm::mat3 normal_transform(const glm::mat4& transform) {
    const glm::dmat3 axes{glm::mat3(transform)};
    const glm::dmat3 cofactors(glm::cross(axes[1], axes[2]), glm::cross(axes[2], axes[0]),
                               glm::cross(axes[0], axes[1]));
    const double longest =
        std::max({glm::length(cofactors[0]), glm::length(cofactors[1]), glm::length(cofactors[2]),
                  std::numeric_limits<double>::min()});
    return glm::mat3(cofactors / (mirrors(transform) ? -longest : longest));
}

}  // namespace bulti
