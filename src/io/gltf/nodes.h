// Where a glTF's nodes, joints and instances stand.
#pragma once

#include "io/gltf/accessor.h"

#include <optional>

namespace bulti::io::gltf {

/// `model_from_node` for each node; nothing for one outside the default scene.
using Placements = std::vector<std::optional<glm::mat4>>;

[[nodiscard]] Result<Placements> place_nodes(const File& file);

/// For each joint of a skin, the matrix from the mesh as bound to the model as its nodes stand.
[[nodiscard]] Result<std::vector<glm::mat4>> rest_pose(const File& file, int index,
                                                       const Placements& placements);

/// The copies of a node's mesh: those of EXT_mesh_gpu_instancing, or else just one.
class Instances {
public:
    [[nodiscard]] static Result<Instances> open(const File& file, const tinygltf::Node& node);

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Result<glm::mat4> place(std::size_t index,
                                          const glm::mat4& model_from_node) const;

private:
    std::size_t size_ = 1;
    std::optional<Accessor> translations_;
    std::optional<Accessor> rotations_;
    std::optional<Accessor> scales_;
};

}  // namespace bulti::io::gltf
