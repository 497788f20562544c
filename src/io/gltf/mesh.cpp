#include "io/gltf/mesh.h"

#include "io/gltf/accessor.h"

#include <glm/vector_relational.hpp>

#include <numeric>
#include <optional>

namespace bulti::io::gltf {
namespace {

using Indices = std::vector<std::uint32_t>;

/// Beyond any real model, even in millimetres, and safe to square.
constexpr float kMaxMagnitude = 1e12F;

/// Each has as many elements as `position`.
struct Attributes {
    Accessor position;
    std::optional<Accessor> normal;
    std::optional<Accessor> uv;
    std::optional<Accessor> color;
    std::optional<Accessor> joints;
    std::optional<Accessor> weights;
};

Result<Attributes> open_attributes(const File& file, const tinygltf::Primitive& primitive,
                                   int uv_set) {
    Attributes attributes;
    BULTI_TRY_ASSIGN(attributes.position,
                     Accessor::open(file, primitive.attributes.at("POSITION"), 3, 3));
    const auto open = [&](const std::string& name, int fewest,
                          int most) -> Result<std::optional<Accessor>> {
        const auto found = primitive.attributes.find(name);
        if (found == primitive.attributes.end()) {
            return std::nullopt;
        }
        BULTI_TRY_ASSIGN(Accessor accessor, Accessor::open(file, found->second, fewest, most));
        if (accessor.size() != attributes.position.size()) {
            return damaged(fmt::format("a mesh's {} and POSITION differ in length", name));
        }
        return accessor;
    };
    BULTI_TRY_ASSIGN(attributes.normal, open("NORMAL", 3, 3));
    BULTI_TRY_ASSIGN(attributes.uv, open(fmt::format("TEXCOORD_{}", uv_set), 2, 2));
    BULTI_TRY_ASSIGN(attributes.color, open("COLOR_0", 3, 4));
    BULTI_TRY_ASSIGN(attributes.joints, open("JOINTS_0", 4, 4));
    BULTI_TRY_ASSIGN(attributes.weights, open("WEIGHTS_0", 4, 4));
    return attributes;
}

Result<Indices> read_indices(const File& file, int index, std::size_t vertex_count) {
    if (index == -1) {
        Indices indices(vertex_count);
        std::iota(indices.begin(), indices.end(), 0U);
        return indices;
    }
    BULTI_TRY_ASSIGN(const Accessor accessor, Accessor::open(file, index, 1, 1));
    if (!accessor.holds_indices()) {
        return damaged(fmt::format("accessor {} does not hold indices", index));
    }
    Indices indices(accessor.size());
    for (std::size_t element = 0; element < indices.size(); ++element) {
        indices[element] = static_cast<std::uint32_t>(accessor.component(element, 0));
        if (indices[element] >= vertex_count) {
            return damaged(fmt::format("index {} is out of range: the mesh has {} vertices",
                                       indices[element], vertex_count));
        }
    }
    return indices;
}

/// A mesh with no vertices yet, whose indices are a plain list. An unfinished last shape is
/// dropped.
Result<Mesh> assemble(int mode, Indices stored) {
    const std::size_t count = stored.size();
    Indices list;
    switch (mode) {
        case TINYGLTF_MODE_POINTS:
            return Mesh{.primitive = Primitive::Points, .indices = std::move(stored)};
        case TINYGLTF_MODE_LINE:
            stored.resize(count - count % 2);
            return Mesh{.primitive = Primitive::Lines, .indices = std::move(stored)};
        case TINYGLTF_MODE_LINE_LOOP:
        case TINYGLTF_MODE_LINE_STRIP:
            for (std::size_t end = 1; end < count; ++end) {
                list.insert(list.end(), {stored[end - 1], stored[end]});
            }
            if (mode == TINYGLTF_MODE_LINE_LOOP && count > 1) {
                list.insert(list.end(), {stored.back(), stored.front()});
            }
            return Mesh{.primitive = Primitive::Lines, .indices = std::move(list)};
        case TINYGLTF_MODE_TRIANGLES:
            stored.resize(count - count % 3);
            return Mesh{.indices = std::move(stored)};
        case TINYGLTF_MODE_TRIANGLE_STRIP:
            for (std::size_t first = 0; first + 2 < count; ++first) {
                const std::size_t odd = first % 2;  // Every other triangle is wound backwards.
                list.insert(list.end(),
                            {stored[first], stored[first + 1 + odd], stored[first + 2 - odd]});
            }
            return Mesh{.indices = std::move(list)};
        case TINYGLTF_MODE_TRIANGLE_FAN:
            for (std::size_t last = 2; last < count; ++last) {
                list.insert(list.end(), {stored[last - 1], stored[last], stored[0]});
            }
            return Mesh{.indices = std::move(list)};
        default:
            return damaged(fmt::format("there is no primitive mode {}", mode));
    }
}

/// Exporters write zero or NaN as the normal of a face with no area.
glm::vec3 unit_or_up(const glm::dvec3& vector) {
    const double length = glm::length(vector);
    return length > 0.0 && std::isfinite(length) ? glm::vec3(vector / length) : Vertex().normal;
}

/// The matrix that keeps normals square to their surface, up to a positive factor.
glm::mat3 normal_matrix(const glm::mat3& matrix) {
    const glm::mat3 cofactors(glm::cross(matrix[1], matrix[2]), glm::cross(matrix[2], matrix[0]),
                              glm::cross(matrix[0], matrix[1]));
    return glm::dot(matrix[0], cofactors[0]) < 0.0F ? -cofactors : cofactors;
}

Result<void> pose(Vertex& vertex, const glm::vec4& joints, const glm::vec4& weights,
                  std::span<const glm::mat4> model_from_bind) {
    glm::mat4 blend(0.0F);
    float total = 0.0F;
    for (int slot = 0; slot < 4; ++slot) {
        if (weights[slot] == 0.0F) {
            continue;
        }
        const bool is_joint =
            joints[slot] >= 0.0F && joints[slot] < static_cast<float>(model_from_bind.size());
        if (!is_joint) {
            return damaged(fmt::format("a skin has no joint {}", joints[slot]));
        }
        blend += model_from_bind[static_cast<std::size_t>(joints[slot])] * weights[slot];
        total += weights[slot];
    }
    if (total > 0.0F) {
        vertex.position = blend * glm::vec4(vertex.position, 1.0F) / total;
        vertex.normal = normal_matrix(blend) * vertex.normal;
    }
    return {};
}

bool is_moderate(const glm::vec4& value) {
    return glm::all(glm::lessThan(glm::abs(value), glm::vec4(kMaxMagnitude)));
}

Result<Vertex> read_vertex(const Attributes& attributes, std::size_t index,
                           const TextureMapping& mapping,
                           std::span<const glm::mat4> model_from_bind) {
    Vertex vertex{.position = attributes.position.vector(index)};
    if (attributes.normal) {
        vertex.normal = attributes.normal->vector(index);
    }
    if (attributes.uv) {
        vertex.uv = mapping.uv_from_stored * glm::vec3(attributes.uv->vector(index));
    }
    if (attributes.color) {
        vertex.color = attributes.color->vector(index);
    }
    if (attributes.joints && attributes.weights && !model_from_bind.empty()) {
        BULTI_TRY(pose(vertex, attributes.joints->vector(index), attributes.weights->vector(index),
                       model_from_bind));
    }
    if (!is_moderate({vertex.position, 0.0F}) || !is_moderate({vertex.uv, 0.0F, 0.0F}) ||
        !is_moderate(vertex.color)) {
        return damaged(fmt::format("vertex {} is not finite, or is absurdly large", index));
    }
    vertex.normal = unit_or_up(vertex.normal);
    vertex.color = glm::clamp(vertex.color, 0.0F, 1.0F);
    return vertex;
}

/// Gives each triangle three vertices of its own, with the normal of its face.
void flatten_normals(Mesh& mesh) {
    std::vector<Vertex> corners;
    corners.reserve(mesh.indices.size());
    for (const std::uint32_t index : mesh.indices) {
        corners.push_back(mesh.vertices[index]);
    }
    for (std::size_t first = 0; first < corners.size(); first += 3) {
        const std::span<Vertex> face(&corners[first], 3);
        const glm::vec3 normal = unit_or_up(
            glm::cross(face[1].position - face[0].position, face[2].position - face[0].position));
        for (Vertex& corner : face) {
            corner.normal = normal;
        }
    }
    mesh.vertices = std::move(corners);
    std::iota(mesh.indices.begin(), mesh.indices.end(), 0U);
}

}  // namespace

Result<Mesh> read_mesh(const File& file, const tinygltf::Primitive& primitive,
                       const TextureMapping& mapping, std::span<const glm::mat4> model_from_bind) {
    if (!primitive.attributes.contains("POSITION")) {
        return Mesh{};
    }
    BULTI_TRY_ASSIGN(const Attributes attributes, open_attributes(file, primitive, mapping.set));
    const std::size_t vertex_count = attributes.position.size();
    BULTI_TRY_ASSIGN(Indices stored, read_indices(file, primitive.indices, vertex_count));
    BULTI_TRY_ASSIGN(Mesh mesh, assemble(primitive.mode, std::move(stored)));

    // Many primitives may share one large list of vertices.
    constexpr std::uint32_t kUnused = std::numeric_limits<std::uint32_t>::max();
    Indices new_indices(vertex_count, kUnused);
    for (std::uint32_t& index : mesh.indices) {
        if (new_indices[index] == kUnused) {
            new_indices[index] = static_cast<std::uint32_t>(mesh.vertices.size());
            BULTI_TRY_ASSIGN(mesh.vertices.emplace_back(),
                             read_vertex(attributes, index, mapping, model_from_bind));
        }
        index = new_indices[index];
    }
    if (!attributes.normal && mesh.primitive == Primitive::Triangles) {
        flatten_normals(mesh);
    }
    return mesh;
}

}  // namespace bulti::io::gltf
