#include "scene/builtin_meshes.h"

#include "support/vectors.h"

#include <map>
#include <numbers>

namespace bulti {
namespace {

using testing::is_near;

constexpr float kPi = std::numbers::pi_v<float>;

Mesh builtin(std::string_view name) {
    return make_builtin_mesh(name).value_or(Mesh{});
}

std::array<Vertex, 3> triangle_at(const Mesh& mesh, std::size_t first) {
    return {mesh.vertices.at(mesh.indices.at(first)), mesh.vertices.at(mesh.indices.at(first + 1)),
            mesh.vertices.at(mesh.indices.at(first + 2))};
}

TEST(BuiltinMeshes, AreOneAcrossAndCentred) {
    for (const auto name : kBuiltinMeshNames) {
        Bounds bounds;
        for (const Vertex& vertex : builtin(name).vertices) {
            bounds.include(vertex.position);
            EXPECT_TRUE(is_near(vertex.uv, glm::vec2(0.5F), 0.5F)) << name;
        }
        const glm::vec3 half(0.5F, name == "plane" ? 0.0F : 0.5F, 0.5F);
        EXPECT_TRUE(is_near(bounds.low, -half, 1e-6F)) << name;
        EXPECT_TRUE(is_near(bounds.high, half, 1e-6F)) << name;
    }
}

TEST(BuiltinMeshes, WindCounterClockwiseAboutUnitNormals) {
    for (const auto name : kBuiltinMeshNames) {
        const Mesh mesh = builtin(name);
        ASSERT_FALSE(mesh.indices.empty()) << name;
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            const auto [a, b, c] = triangle_at(mesh, first);
            const auto face =
                glm::normalize(glm::cross(b.position - a.position, c.position - a.position));
            for (const Vertex& vertex : {a, b, c}) {
                ASSERT_NEAR(glm::length(vertex.normal), 1.0F, 1e-6F) << name;
                ASSERT_GT(glm::dot(face, vertex.normal), 0.99F) << name;
            }
        }
    }
}

TEST(BuiltinMeshes, SolidsAreClosedAndFaceOutwardWithTheirTrueVolume) {
    const std::map<std::string_view, float> volumes{
        {"cube", 1.0F}, {"sphere", kPi / 6}, {"cylinder", kPi / 4}, {"cone", kPi / 12}};
    for (const auto& [name, expected] : volumes) {
        const Mesh mesh = builtin(name);
        float volume = 0.0F;
        std::map<std::array<float, 6>, int> unmatched;  // Each edge must come back reversed.
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            const auto corners = triangle_at(mesh, first);
            const auto [a, b, c] = corners;
            volume += glm::dot(a.position, glm::cross(b.position, c.position)) / 6;
            for (std::size_t corner = 0; corner < 3; ++corner) {
                const auto from = corners[corner].position;
                const auto to = corners[(corner + 1) % 3].position;
                ++unmatched[{from.x, from.y, from.z, to.x, to.y, to.z}];
                --unmatched[{to.x, to.y, to.z, from.x, from.y, from.z}];
            }
        }
        EXPECT_NEAR(volume, expected, 0.005F * expected) << name;
        std::erase_if(unmatched, [](const auto& edge) { return edge.second == 0; });
        EXPECT_TRUE(unmatched.empty()) << name;
    }
}

TEST(BuiltinMeshes, ThePlaneFacesUpAndTheConePointsUp) {
    EXPECT_EQ(builtin("plane").vertices.at(0).normal, glm::vec3(0, 1, 0));
    for (const Vertex& vertex : builtin("cone").vertices) {
        if (vertex.position.y > 0.0F) {
            EXPECT_EQ(vertex.position, glm::vec3(0, 0.5F, 0));
        }
    }
}

TEST(BuiltinMeshes, AnUnknownNameGivesNothing) {
    EXPECT_FALSE(make_builtin_mesh("teapot"));
}

}  // namespace
}  // namespace bulti
