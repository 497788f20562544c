// The vertices of a glTF primitive, as they stand at rest.
#pragma once

#include "io/gltf/accessor.h"

#include <array>
#include <map>
#include <optional>

namespace bulti::io::gltf {

/// The n of the TEXCOORD_n that goes into Vertex::uv, and of that for Mesh::second_uvs.
using UvSets = std::array<int, 2>;

struct Pose {
    std::span<const double> morph_weights;
    /// For each joint of the skin, if there is one. The vertices are then in model space.
    std::span<const glm::mat4> model_from_bind;
};

class VertexSource {
public:
    /// The primitive has a POSITION. The file and the pose's matrices must outlive this.
    [[nodiscard]] static Result<VertexSource> open(const File& file,
                                                   const tinygltf::Primitive& primitive,
                                                   const UvSets& uv_sets, const Pose& pose);

    [[nodiscard]] std::size_t size() const { return position_.size(); }
    [[nodiscard]] bool has_normals() const { return normal_.has_value(); }

    /// Adds a vertex to `mesh`. Its normal is of unit length, or zero if the file gives none.
    [[nodiscard]] Result<void> append(std::size_t index, Mesh& mesh) const;

private:
    using Names = std::map<std::string, int>;

    /// What morphs and skins move.
    struct Frame {
        glm::vec3 position{0.0F};
        glm::vec3 normal{0.0F};
        glm::vec3 tangent{0.0F};
        float handedness = 1.0F;
    };

    struct Morph {
        float weight = 0.0F;
        glm::vec3 Frame::* member = nullptr;
        Accessor offsets;
    };

    struct Influences {
        Accessor joints;
        Accessor weights;
    };

    /// Nothing if it is absent. One that is there has an element for each position.
    [[nodiscard]] Result<std::optional<Accessor>> open_named(const File& file, const Names& names,
                                                             const std::string& name, int fewest,
                                                             int most) const;
    [[nodiscard]] Result<void> open_morphs(const File& file, const tinygltf::Primitive& primitive,
                                           std::span<const double> weights);
    [[nodiscard]] Result<void> open_influences(const File& file, const Names& names);
    [[nodiscard]] Result<void> skin(std::size_t index, Frame& frame) const;

    Accessor position_;
    std::optional<Accessor> normal_;
    std::optional<Accessor> tangent_;
    std::optional<Accessor> uv_;
    std::optional<Accessor> second_uv_;
    std::optional<Accessor> color_;
    std::vector<Morph> morphs_;
    std::vector<Influences> influences_;
    std::span<const glm::mat4> model_from_bind_;
};

/// Exporters write zero or NaN as the normal of a face with no area.
[[nodiscard]] glm::vec3 unit_or(const glm::dvec3& vector, const glm::vec3& otherwise);

}  // namespace bulti::io::gltf
