// Collision nodes. A distance field becomes a mesh, and a height field an image.
#pragma once

#include "import/godot/attractors.h"

namespace bulti::io::importer::godot {

/// The [[collider]] tables of the nodes within `chosen`, and of any others that the emitters reach.
[[nodiscard]] std::string colliders_text(Job& job, const Node& chosen,
                                         const std::vector<Reach>& emitters);

/// The surface of a baked GPUParticlesCollisionSDF3D, within a cube that is 1 across.
[[nodiscard]] Result<Mesh> distance_field_surface(const Path& file);

/// The top of the scene's meshes, seen from above, as a share of the height of `box`.
[[nodiscard]] Image bake_heights(const Job& job, const Properties& collider, const Bounds& box);

}  // namespace bulti::io::importer::godot
