#include "scene/builtin_meshes.h"

#include <cmath>
#include <map>
#include <numbers>
#include <span>

namespace bulti {
namespace {

constexpr float kPi = std::numbers::pi_v<float>;
constexpr float kHalf = 0.5F;

/// A sphere 800 pixels across strays half a pixel from a true circle.
constexpr std::uint32_t kSegments = 64;
constexpr std::uint32_t kSphereRings = kSegments / 2;

/// Joins the mesh's last `rows` x `columns` vertices, which run from the top left as seen from
/// the front. Triangles with no area, at a pole or a tip, are left out.
void join_grid(Mesh& mesh, std::uint32_t rows, std::uint32_t columns) {
    const auto add_triangle = [&mesh](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        const glm::vec3& first = mesh.vertices[a].position;
        const glm::vec3& second = mesh.vertices[b].position;
        const glm::vec3& third = mesh.vertices[c].position;
        if (first != second && second != third && third != first) {
            mesh.indices.insert(mesh.indices.end(), {a, b, c});
        }
    };
    const std::uint32_t start = static_cast<std::uint32_t>(mesh.vertices.size()) - rows * columns;
    for (std::uint32_t row = 0; row + 1 < rows; ++row) {
        for (std::uint32_t column = 0; column + 1 < columns; ++column) {
            const std::uint32_t above = start + row * columns + column;
            const std::uint32_t below = above + columns;
            add_triangle(above, below, below + 1);
            add_triangle(above, below + 1, above + 1);
        }
    }
}

void add_square(Mesh& mesh, const glm::vec3& centre, const glm::vec3& normal, const glm::vec3& up) {
    const glm::vec3 right = glm::cross(up, normal);
    for (const float v : {0.0F, 1.0F}) {
        for (const float u : {0.0F, 1.0F}) {
            mesh.vertices.push_back({.position = centre + (u - kHalf) * right + (kHalf - v) * up,
                                     .normal = normal,
                                     .uv = {u, v}});
        }
    }
    join_grid(mesh, 2, 2);
}

/// A point on an outline. X is away from the Y axis.
struct OutlinePoint {
    glm::vec2 position;
    glm::vec2 normal;
};

/// Sweeps an outline, given from top to bottom, around the Y axis.
void add_revolution(Mesh& mesh, std::span<const OutlinePoint> outline) {
    const std::uint32_t rows = static_cast<std::uint32_t>(outline.size());
    for (std::uint32_t row = 0; row < rows; ++row) {
        for (std::uint32_t segment = 0; segment <= kSegments; ++segment) {
            // The last column repeats the first one's positions exactly, so the seam is closed.
            const float angle = 2.0F * kPi * static_cast<float>(segment % kSegments) / kSegments;
            const auto sweep = [angle](const glm::vec2& flat) {
                return glm::vec3(flat.x * std::sin(angle), flat.y, flat.x * std::cos(angle));
            };
            mesh.vertices.push_back(
                {.position = sweep(outline[row].position),
                 .normal = sweep(outline[row].normal),
                 .uv = glm::vec2(segment, row) / glm::vec2(kSegments, rows - 1)});
        }
    }
    join_grid(mesh, rows, kSegments + 1);
}

/// Sweeps a straight line: a disc, a tube or a slope.
void add_band(Mesh& mesh, const glm::vec2& from, const glm::vec2& to) {
    const glm::vec2 normal = glm::normalize(glm::vec2(from.y - to.y, to.x - from.x));
    add_revolution(mesh, std::array<OutlinePoint, 2>{{{from, normal}, {to, normal}}});
}

void add_cube(Mesh& mesh) {
    for (const float sign : {1.0F, -1.0F}) {
        add_square(mesh, {sign * kHalf, 0, 0}, {sign, 0, 0}, {0, 1, 0});
        add_square(mesh, {0, sign * kHalf, 0}, {0, sign, 0}, {0, 0, -sign});
        add_square(mesh, {0, 0, sign * kHalf}, {0, 0, sign}, {0, 1, 0});
    }
}

void add_sphere(Mesh& mesh) {
    std::array<OutlinePoint, kSphereRings + 1> outline{};
    for (std::uint32_t ring = 0; ring <= kSphereRings; ++ring) {
        const float angle = kPi * static_cast<float>(ring) / kSphereRings;
        const glm::vec2 normal(ring == kSphereRings ? 0.0F : std::sin(angle), std::cos(angle));
        outline[ring] = {.position = kHalf * normal, .normal = normal};
    }
    add_revolution(mesh, outline);
}

}  // namespace

std::optional<Mesh> make_builtin_mesh(std::string_view name) {
    Mesh mesh;
    if (name == "plane") {
        add_square(mesh, {0, 0, 0}, {0, 1, 0}, {0, 0, -1});
    } else if (name == "cube") {
        add_cube(mesh);
    } else if (name == "sphere") {
        add_sphere(mesh);
    } else if (name == "cylinder") {
        add_band(mesh, {0, kHalf}, {kHalf, kHalf});
        add_band(mesh, {kHalf, kHalf}, {kHalf, -kHalf});
        add_band(mesh, {kHalf, -kHalf}, {0, -kHalf});
    } else if (name == "cone") {
        add_band(mesh, {0, kHalf}, {kHalf, -kHalf});
        add_band(mesh, {kHalf, -kHalf}, {0, -kHalf});
    } else {
        return std::nullopt;
    }
    return mesh;
}

std::shared_ptr<const Model> builtin_model(std::string_view name) {
    using Models = std::map<std::string_view, std::shared_ptr<const Model>>;
    static const Models kModels = [] {
        Models models;
        for (const std::string_view known : kBuiltinMeshNames) {
            const auto mesh =
                std::make_shared<const Mesh>(make_builtin_mesh(known).value_or(Mesh{}));
            models[known] = std::make_shared<const Model>(Model{.parts = {{.mesh = mesh}}});
        }
        return models;
    }();
    const auto found = kModels.find(name);
    return found == kModels.end() ? nullptr : found->second;
}

}  // namespace bulti
