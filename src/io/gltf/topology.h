// glTF's seven primitive modes, as plain lists of points, lines and triangles.
#pragma once

#include "io/gltf/file.h"

namespace bulti::io::gltf {

/// A mesh with no vertices yet, whose indices are below `vertex_count`. An unfinished last shape is
/// dropped.
[[nodiscard]] Result<Mesh> read_topology(const File& file, const tinygltf::Primitive& primitive,
                                         std::size_t vertex_count);

/// A bound on the length of the list that so many stored indices make.
[[nodiscard]] std::size_t most_corners(int mode, std::size_t stored_count);

}  // namespace bulti::io::gltf
