// Attractors, and which emitters they and colliders reach.
#pragma once

#include "import/godot/emitter.h"

namespace bulti::io::importer::godot {

/// Godot pairs particles with the attractors and colliders that touch their visibility box, and
/// whose cull_mask has one of their layers.
struct Reach {
    Bounds box;
    std::uint32_t layers = 1;
};

[[nodiscard]] Reach reach_of(const Emitter& emitter);

/// Of an attractor or a collider, which has a `radius` or a `size`.
[[nodiscard]] Reach reach_of(const Node& node, const Job& job);

[[nodiscard]] bool touches(const Bounds& one, const Bounds& other);

/// From edge to edge, with the node's scale.
[[nodiscard]] glm::dvec3 volume_size(const Node& node, const Properties& volume);

/// Adds those that reach the emitter to its forces, until there are `most`.
void add_attractors(Emitter& emitter, std::size_t most, std::vector<std::string>& forces);

}  // namespace bulti::io::importer::godot
