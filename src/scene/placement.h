// Moving boxes, normals, lights and cameras from one space to another.
#pragma once

#include "core/image.h"
#include "core/math.h"

#include <bulti/components.h>

#include <bulti/scene.h>

#include <array>

namespace bulti {

[[nodiscard]] glm::mat4 to_matrix(const Transform& transform);

[[nodiscard]] Bounds bounds_of(const Mesh& mesh);

/// `bounds` must not be empty.
[[nodiscard]] std::array<glm::vec3, 8> corners_of(const Bounds& bounds);

[[nodiscard]] Bounds transformed(const Bounds& bounds, const glm::mat4& transform);

/// As in glTF, scale changes neither a light's range nor a camera's planes.
[[nodiscard]] Light transformed(Light light, const glm::mat4& transform);
[[nodiscard]] Camera transformed(Camera camera, const glm::mat4& transform);

/// Whether the transform turns counter-clockwise triangles clockwise.
[[nodiscard]] bool mirrors(const glm::mat4& transform);

/// Keeps normals square to their surface and on its outside, but not of unit length. Unlike an
/// inverse transpose, it also suits a transform that flattens one axis.
[[nodiscard]] glm::mat3 normal_transform(const glm::mat4& transform);

}  // namespace bulti
