// Bakes a mesh into signed distances, for particles to collide with.
#pragma once

#include "core/math.h"

#include <bulti/mesh.h>

namespace bulti::effects {

struct DistanceField {
    Bounds box;  ///< The outermost samples lie on it.
    glm::uvec3 size{0};
    std::vector<float> distances;  ///< X first, then Y, then Z. Negative inside.
};

/// The mesh need not be closed: a sheet, or a part thinner than a cell, becomes about a cell thick.
[[nodiscard]] DistanceField bake_distance_field(const Mesh& mesh, const glm::vec3& scale,
                                                std::uint32_t resolution);

}  // namespace bulti::effects
