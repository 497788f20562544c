// Geometry in main memory.
#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <cstdint>
#include <vector>

namespace bulti {

struct Vertex {
    glm::vec3 position{0.0F};
    glm::vec3 normal{0.0F, 1.0F, 0.0F};
    glm::vec2 uv{0.0F};
    glm::vec4 color{1.0F};  ///< Linear; multiplies the base colour.
};

enum class Primitive : std::uint8_t { Points, Lines, Triangles };

/// Never empty, and every index is in range. Front faces wind counter-clockwise.
struct Mesh {
    Primitive primitive = Primitive::Triangles;
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    // Each of these is empty, or has an element for each vertex.
    std::vector<glm::vec4> tangents;  ///< As in glTF: w is the sign of the bitangent.
    std::vector<glm::vec2> second_uvs;
};

}  // namespace bulti
