// Turns glTF primitives into meshes.
#pragma once

#include "io/gltf/vertices.h"

namespace bulti::io::gltf {

/// Upper bounds, known before any vertex is read.
struct MeshCost {
    std::size_t vertices = 0;
    std::size_t corners = 0;  ///< A vertex counts as one more for each morph that moves it.
};

/// Every primitive given to it has a POSITION.
class MeshReader {
public:
    explicit MeshReader(const File& file) : file_(file) {}

    [[nodiscard]] Result<MeshCost> cost(const tinygltf::Primitive& primitive,
                                        std::span<const double> morph_weights) const;

    /// With only the vertices that it uses, and no indices if there is nothing to draw. Without
    /// normals in the file, triangles get flat ones, and points and lines get zeros.
    [[nodiscard]] Result<Mesh> read(const tinygltf::Primitive& primitive, const UvSets& uv_sets,
                                    const Pose& pose);

private:
    [[nodiscard]] Result<void> gather_shared(const VertexSource& source, Mesh& mesh);

    const File& file_;
    /// Where each stored vertex went. Many small primitives may share one long list of vertices,
    /// so this is never cleared: an entry counts only if it leads back to its own vertex.
    std::vector<std::uint32_t> new_indices_;
};

}  // namespace bulti::io::gltf
