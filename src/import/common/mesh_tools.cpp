#include "import/common/mesh_tools.h"

#include "import/common/geometry.h"

#include <algorithm>

namespace bulti::io::importer {

void add_face(Mesh& mesh, const std::vector<glm::dvec3>& corners, const glm::vec4& cell) {
    const glm::dvec3 across = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    const glm::vec3 normal =
        glm::length(across) > 0.0 ? glm::normalize(across) : glm::dvec3(0, 1, 0);
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (std::uint32_t index = 0; index < corners.size(); ++index) {
        const glm::vec2 within(index == 1 || index == 2, index < 2);
        mesh.vertices.push_back(
            {corners[index], normal, glm::vec2(cell) + within * glm::vec2(cell.z, cell.w)});
        if (index >= 2) {
            mesh.indices.insert(mesh.indices.end(), {first, first + index - 1, first + index});
        }
    }
}

void transform_mesh(Mesh& mesh, const glm::dmat4& new_from_old) {
    const glm::dmat3 basis(new_from_old);
    const glm::dmat3 for_normals(glm::cross(basis[1], basis[2]), glm::cross(basis[2], basis[0]),
                                 glm::cross(basis[0], basis[1]));
    for (Vertex& vertex : mesh.vertices) {
        vertex.position = new_from_old * glm::dvec4(vertex.position, 1.0);
        vertex.normal = unit_or(for_normals * glm::dvec3(vertex.normal), vertex.normal);
    }
    if (glm::dot(for_normals[0], basis[0]) < 0.0) {
        turn_inside_out(mesh);
    }
}

void add_back_faces(Mesh& mesh) {
    Mesh back = mesh;
    turn_inside_out(back);
    for (const std::uint32_t index : back.indices) {
        mesh.indices.push_back(index + static_cast<std::uint32_t>(back.vertices.size()));
    }
    mesh.vertices.insert(mesh.vertices.end(), back.vertices.begin(), back.vertices.end());
}

void turn_inside_out(Mesh& mesh) {
    std::ranges::reverse(mesh.indices);
    for (Vertex& vertex : mesh.vertices) {
        vertex.normal = -vertex.normal;
    }
}

}  // namespace bulti::io::importer
