// From a hierarchy of objects to a flat list of meshes in world space.
#pragma once

#include "core/result.h"
#include "scene/scene_desc.h"

#include <array>
#include <span>

namespace bulti {

/// One part of one object's model, with the object's overrides applied to its material.
struct PlacedPart {
    std::shared_ptr<const Mesh> mesh;
    Material material;
    float opacity = 1.0F;  ///< The object's alpha. It fades the part, whatever its alpha mode.
    glm::mat4 world_from_mesh{1.0F};
    Bounds bounds;  ///< In world space.
};

/// `world_from_object` for each object: scale, rotation and position, then those of its parents.
[[nodiscard]] Result<std::vector<glm::mat4>> world_transforms(std::span<const ObjectDesc> objects);

/// In the order of the objects. Objects with the same built-in mesh share one Mesh.
[[nodiscard]] Result<std::vector<PlacedPart>> place_objects(std::span<const ObjectDesc> objects);

/// Around the parts, and about where the effect's particles go.
[[nodiscard]] Bounds scene_bounds(std::span<const PlacedPart> parts, const EffectDesc& effect);

/// `bounds` must not be empty.
[[nodiscard]] std::array<glm::vec3, 8> corners_of(const Bounds& bounds);

/// Whether the transform turns counter-clockwise triangles clockwise.
[[nodiscard]] bool mirrors(const glm::mat4& transform);

/// Keeps normals square to their surface and on its outside, but not of unit length. Unlike an
/// inverse transpose, it also suits a transform that flattens one axis.
[[nodiscard]] glm::mat3 normal_transform(const glm::mat4& transform);

}  // namespace bulti
