// Godot's meshes, as triangles.
#pragma once

#include "import/common/mesh_tools.h"
#include "import/godot/properties.h"

namespace bulti::io::importer::godot {

/// Of a primitive mesh, an ArrayMesh or a CSG primitive. Nothing for any other type.
[[nodiscard]] std::optional<Mesh> make_mesh(const Properties& source);

/// The surfaces of an ArrayMesh as one, shaded flat.
[[nodiscard]] Mesh read_array_mesh(const Properties& source);

}  // namespace bulti::io::importer::godot
