// The faces of a Wavefront OBJ file, through tinyobjloader.
#pragma once

#include "io/files.h"

#include <bulti/mesh.h>

#include <vector>

namespace bulti::io::obj {

constexpr std::uint64_t kMaxObjFileBytes = 1024 * kMebibyte;

struct Surface {
    std::string material;  ///< Empty for faces before any `usemtl`.
    Mesh mesh;
};

struct Geometry {
    std::vector<Surface> surfaces;       ///< One for each material in use; at least one.
    std::vector<std::string> libraries;  ///< What follows each `mtllib`.
};

[[nodiscard]] Result<Geometry> read_geometry(const Path& path);

}  // namespace bulti::io::obj
