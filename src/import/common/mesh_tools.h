// Building meshes, and changing them.
#pragma once

#include "core/math.h"
#include "io/assets/merged_mesh.h"

namespace bulti::io::importer {

/// A flat convex face, wound counter-clockwise. `cell` is the corner and size of its part of the
/// texture, which a face of four corners shows upright if it starts at the bottom left.
void add_face(Mesh& mesh, const std::vector<glm::dvec3>& corners,
              const glm::vec4& cell = {0, 0, 1, 1});

void transform_mesh(Mesh& mesh, const glm::dmat4& new_from_old);

/// Adds every triangle again, facing the other way.
void add_back_faces(Mesh& mesh);

void turn_inside_out(Mesh& mesh);

}  // namespace bulti::io::importer
