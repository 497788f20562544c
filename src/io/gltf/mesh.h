#pragma once

#include "io/gltf/material.h"

namespace bulti::io::gltf {

/// A primitive as a list of points, lines or triangles, with only the vertices that it uses. It has
/// no indices if there is nothing to draw. With `model_from_bind`, a matrix for each joint of a
/// skin, the vertices are posed in model space.
[[nodiscard]] Result<Mesh> read_mesh(const File& file, const tinygltf::Primitive& primitive,
                                     const TextureMapping& mapping,
                                     std::span<const glm::mat4> model_from_bind);

}  // namespace bulti::io::gltf
