// Godot's meshes, as triangles.
#pragma once

#include "core/math.h"
#include "io/godot/properties.h"

#include <bulti/mesh.h>

namespace bulti::io::godot {

/// A flat convex face, wound counter-clockwise. `cell` is the corner and size of its part of the
/// texture, which a face of four corners shows upright if it starts at the bottom left.
void add_face(Mesh& mesh, const std::vector<glm::dvec3>& corners,
              const glm::vec4& cell = {0, 0, 1, 1});

/// Whether any triangle has an area.
[[nodiscard]] bool has_faces(const Mesh& mesh);

void transform_mesh(Mesh& mesh, const glm::dmat4& new_from_old);

/// Adds every triangle again, facing the other way.
void add_back_faces(Mesh& mesh);

/// The bytes of a PackedByteArray, which is saved as numbers or in base64.
[[nodiscard]] std::string packed_bytes(const Value& array);

/// Of a primitive mesh, an ArrayMesh or a CSG primitive. Nothing for any other type.
[[nodiscard]] std::optional<Mesh> make_mesh(const Properties& source);

[[nodiscard]] Result<Mesh> read_obj(const Path& path);

/// The surfaces of an ArrayMesh as one, shaded flat.
[[nodiscard]] Mesh read_array_mesh(const Properties& source);

}  // namespace bulti::io::godot
