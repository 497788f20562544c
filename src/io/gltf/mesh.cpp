#include "io/gltf/mesh.h"

#include "io/gltf/topology.h"

#include <algorithm>
#include <numeric>

namespace bulti::io::gltf {
namespace {

/// Gives each triangle three vertices of its own, with the normal of its face.
Result<void> gather_flat(const VertexSource& source, Mesh& mesh) {
    mesh.vertices.reserve(mesh.indices.size());
    for (const std::uint32_t index : mesh.indices) {
        BULTI_TRY(source.append(index, mesh));
    }
    for (std::size_t first = 0; first < mesh.vertices.size(); first += 3) {
        const std::span<Vertex> face(&mesh.vertices[first], 3);
        const glm::vec3 normal = unit_or(
            glm::cross(face[1].position - face[0].position, face[2].position - face[0].position),
            Vertex().normal);
        for (Vertex& corner : face) {
            corner.normal = normal;
        }
    }
    std::iota(mesh.indices.begin(), mesh.indices.end(), 0U);
    return {};
}

}  // namespace

Result<MeshCost> MeshReader::cost(const tinygltf::Primitive& primitive,
                                  std::span<const double> morph_weights) const {
    BULTI_TRY_ASSIGN(const Accessor positions,
                     Accessor::open(file_, primitive.attributes.at("POSITION"), 3, 3));
    std::size_t stored = positions.size();
    if (primitive.indices != -1) {
        BULTI_TRY_ASSIGN(const Accessor indices, Accessor::open(file_, primitive.indices, 1, 1));
        stored = indices.size();
    }
    const std::size_t corners = most_corners(primitive.mode, stored);
    const bool is_flat =
        primitive.mode >= TINYGLTF_MODE_TRIANGLES && !primitive.attributes.contains("NORMAL");
    const std::size_t vertices = is_flat ? corners : std::min(positions.size(), corners);
    const std::size_t morphs = morph_weights.size() - std::ranges::count(morph_weights, 0.0);
    return MeshCost{vertices, corners + morphs * vertices};
}

Result<Mesh> MeshReader::read(const tinygltf::Primitive& primitive, const UvSets& uv_sets,
                              const Pose& pose) {
    BULTI_TRY_ASSIGN(const VertexSource source,
                     VertexSource::open(file_, primitive, uv_sets, pose));
    BULTI_TRY_ASSIGN(Mesh mesh, read_topology(file_, primitive, source.size()));
    const bool is_flat = mesh.primitive == Primitive::Triangles && !source.has_normals();
    BULTI_TRY(is_flat ? gather_flat(source, mesh) : gather_shared(source, mesh));
    return mesh;
}

Result<void> MeshReader::gather_shared(const VertexSource& source, Mesh& mesh) {
    new_indices_.resize(std::max(new_indices_.size(), source.size()));
    std::vector<std::uint32_t> old_indices;
    mesh.vertices.reserve(std::min(source.size(), mesh.indices.size()));
    for (std::uint32_t& index : mesh.indices) {
        std::uint32_t& place = new_indices_[index];
        if (place >= old_indices.size() || old_indices[place] != index) {
            place = static_cast<std::uint32_t>(old_indices.size());
            old_indices.push_back(index);
            BULTI_TRY(source.append(index, mesh));
        }
        index = place;
    }
    mesh.vertices.shrink_to_fit();
    return {};
}

}  // namespace bulti::io::gltf
