#pragma once

#include "core/math.h"

#include <bulti/mesh.h>

namespace bulti {

/// Six indices for each triangle: each corner, and after it the far corner of the triangle across
/// the next edge. Vertices at one position count as one, so a seam in the normals or the texture is
/// no border. At a true border, the triangle's own far corner stands in.
[[nodiscard]] std::vector<std::uint32_t> indices_with_adjacency(const Mesh& mesh);

}  // namespace bulti
