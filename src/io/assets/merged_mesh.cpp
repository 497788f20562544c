#include "io/assets/merged_mesh.h"

#include "scene/placement.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::io {
namespace {

void append_part(const ModelPart& part, Mesh& merged) {
    const auto first_vertex = static_cast<std::uint32_t>(merged.vertices.size());
    const glm::dmat3 turn_normal = normal_transform(part.model_from_mesh);
    const MaterialTexture& texture = part.material.base_color_texture;
    const bool has_second_uv = texture.second_uv && !part.mesh->second_uvs.empty();
    const bool is_hidden =
        part.material.alpha_mode == AlphaMode::Mask && part.material.alpha_cutoff > 1.0F;
    for (std::size_t index = 0; index < part.mesh->vertices.size(); ++index) {
        Vertex vertex = part.mesh->vertices[index];
        const glm::vec2 uv = has_second_uv ? part.mesh->second_uvs[index] : vertex.uv;
        vertex.uv = texture.transform * glm::vec3(uv, 1.0F);
        const glm::dvec3 normal = turn_normal * glm::dvec3(vertex.normal);
        vertex.position = part.model_from_mesh * glm::vec4(vertex.position, 1.0F);
        vertex.normal =
            glm::length(normal) > 0.0 ? glm::vec3(glm::normalize(normal)) : vertex.normal;
        vertex.color *= part.material.base_color;
        vertex.color.a = is_hidden ? 0.0F : vertex.color.a;
        merged.vertices.push_back(vertex);
    }
    // A mirror would otherwise turn the part inside out.
    const std::size_t second = mirrors(part.model_from_mesh) ? 2 : 1;
    const std::vector<std::uint32_t>& indices = part.mesh->indices;
    for (std::size_t first = 0; first + 2 < indices.size(); first += 3) {
        for (const std::size_t corner : {std::size_t{0}, second, 3 - second}) {
            merged.indices.push_back(first_vertex + indices[first + corner]);
        }
    }
}

}  // namespace

bool has_faces(const Mesh& mesh) {
    for (std::size_t first = 0; first + 2 < mesh.indices.size(); first += 3) {
        const auto corner = [&](std::size_t index) {
            return mesh.vertices[mesh.indices[first + index]].position;
        };
        if (glm::length(glm::cross(corner(1) - corner(0), corner(2) - corner(0))) > 0.0F) {
            return true;
        }
    }
    return false;
}

Result<MergedMesh> merge_parts(const Model& model) {
    Mesh merged;
    std::shared_ptr<const Image> texture;
    for (const ModelPart& part : model.parts) {
        if (part.mesh->primitive != Primitive::Triangles) {
            continue;
        }
        if (merged.vertices.size() + part.mesh->vertices.size() > kMaxMergedElements ||
            merged.indices.size() + part.mesh->indices.size() > 3 * kMaxMergedElements) {
            return fail(Code::OverLimit,
                        fmt::format("the model has more than {} vertices or triangles, which is "
                                    "too many for an effect",
                                    kMaxMergedElements),
                        "simplify it");
        }
        const std::shared_ptr<const Image>& own = part.material.base_color_texture.image;
        texture = merged.vertices.empty() || own == texture ? own : nullptr;
        append_part(part, merged);
    }
    if (!has_faces(merged)) {
        return fail(Code::BadValue, "the model has no triangles with any area",
                    "export it with faces, not only points or lines");
    }
    return MergedMesh{.mesh = std::make_shared<const Mesh>(std::move(merged)), .texture = texture};
}

}  // namespace bulti::io
