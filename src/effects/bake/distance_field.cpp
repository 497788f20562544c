#include "effects/bake/distance_field.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace bulti::effects {
namespace {

/// In cells.
using Triangle = std::array<glm::vec3, 3>;

constexpr float kMarginCells = 3.0F;
constexpr std::uint32_t kNoTriangle = 0xFFFFFFFF;
/// Moves the grid off the round numbers where vertices and edges are, so no ray meets one exactly.
constexpr glm::vec3 kOffRound(0.0137F, 0.0291F, 0.0419F);

float distance_to_edge(const glm::vec3& point, const glm::vec3& from, const glm::vec3& to) {
    const glm::vec3 edge = to - from;
    const float along = glm::dot(point - from, edge) / std::max(glm::dot(edge, edge), 1e-20F);
    return glm::distance(point, from + edge * glm::clamp(along, 0.0F, 1.0F));
}

float distance_to(const Triangle& triangle, const glm::vec3& point) {
    const glm::vec3 normal = glm::cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
    float nearest_edge = std::numeric_limits<float>::max();
    bool over_face = true;
    for (std::size_t corner = 0; corner < 3; ++corner) {
        const glm::vec3& from = triangle[corner];
        const glm::vec3& to = triangle[(corner + 1) % 3];
        if (glm::dot(glm::cross(to - from, point - from), normal) <= 0.0F) {
            over_face = false;
            nearest_edge = std::min(nearest_edge, distance_to_edge(point, from, to));
        }
    }
    return over_face ? std::abs(glm::dot(point - triangle[0], normal)) / glm::length(normal)
                     : nearest_edge;
}

class Baker {
public:
    Baker(std::vector<Triangle> triangles, const glm::ivec3& size)
        : triangles_(std::move(triangles)),
          size_(size),
          distances_(static_cast<std::size_t>(size.x) * size.y * size.z,
                     std::numeric_limits<float>::max()),
          nearest_(distances_.size(), kNoTriangle) {}

    std::vector<float> bake() && {
        for (std::uint32_t triangle = 0; triangle < triangles_.size(); ++triangle) {
            for (int axis = 0; axis < 3; ++axis) {
                cross_lines(triangle, axis);
            }
            for (const glm::vec3& corner : triangles_[triangle]) {
                offer(glm::ivec3(corner + 0.5F), triangle);
            }
        }
        for (const int heading : {1, -1, 1, -1}) {
            spread(heading);
        }
        apply_signs();
        return std::move(distances_);
    }

private:
    /// Where a triangle passes between a node and the next along an axis.
    struct Crossing {
        glm::ivec3 node;
        int axis;
        int winding;
    };

    [[nodiscard]] std::size_t index_of(const glm::ivec3& node) const {
        return (static_cast<std::size_t>(node.z) * size_.y + node.y) * size_.x + node.x;
    }

    [[nodiscard]] glm::ivec3 node_of(std::size_t index) const {
        return {index % size_.x, index / size_.x % size_.y, index / size_.x / size_.y};
    }

    static glm::ivec3 step_along(int axis) {
        glm::ivec3 step(0);
        step[axis] = 1;
        return step;
    }

    void offer(const glm::ivec3& node, std::uint32_t triangle) {
        const std::size_t index = index_of(node);
        if (triangle == kNoTriangle || triangle == nearest_[index]) {
            return;
        }
        const float distance = distance_to(triangles_[triangle], node);
        if (distance < distances_[index]) {
            distances_[index] = distance;
            nearest_[index] = triangle;
        }
    }

    /// Finds where the triangle crosses the grid's lines along `axis`.
    void cross_lines(std::uint32_t index, int axis) {
        const Triangle& triangle = triangles_[index];
        const int u = (axis + 1) % 3;
        const int v = (axis + 2) % 3;
        const glm::ivec3 low(glm::ceil(glm::min(triangle[0], glm::min(triangle[1], triangle[2]))));
        const glm::ivec3 high(glm::max(triangle[0], glm::max(triangle[1], triangle[2])));
        glm::ivec3 node(0);
        for (node[v] = low[v]; node[v] <= high[v]; ++node[v]) {
            for (node[u] = low[u]; node[u] <= high[u]; ++node[u]) {
                glm::dvec3 weights(0.0);
                for (int corner = 0; corner < 3; ++corner) {
                    weights[corner] =
                        glm::cross(glm::dvec3(triangle[(corner + 1) % 3]) - glm::dvec3(node),
                                   glm::dvec3(triangle[(corner + 2) % 3]) - glm::dvec3(node))[axis];
                }
                const double area = weights.x + weights.y + weights.z;
                if (std::min({weights.x * area, weights.y * area, weights.z * area}) > 0.0) {
                    const glm::dvec3 heights(triangle[0][axis], triangle[1][axis],
                                             triangle[2][axis]);
                    node[axis] = static_cast<int>(glm::dot(weights, heights) / area);
                    crossings_.push_back({node, axis, area > 0.0 ? 1 : -1});
                    offer(node, index);
                    offer(node + step_along(axis), index);
                }
            }
        }
    }

    /// Offers each node the nearest triangles of the seven neighbours that come before it.
    void spread(int heading) {
        for (std::size_t count = 0; count < distances_.size(); ++count) {
            const glm::ivec3 node = node_of(heading > 0 ? count : distances_.size() - 1 - count);
            for (int corner = 1; corner < 8; ++corner) {
                const glm::ivec3 other =
                    node - heading * glm::ivec3(corner % 2, corner / 2 % 2, corner / 4);
                if (other == glm::clamp(other, glm::ivec3(0), size_ - 1)) {
                    offer(node, nearest_[index_of(other)]);
                }
            }
        }
    }

    /// A node is inside if rays along two of the three axes say so, which forgives holes.
    void apply_signs() {
        std::vector<glm::ivec3> windings(distances_.size(), glm::ivec3(0));
        for (const Crossing& crossing : crossings_) {
            windings[index_of(crossing.node + step_along(crossing.axis))][crossing.axis] +=
                crossing.winding;
        }
        for (std::size_t index = 0; index < distances_.size(); ++index) {
            const glm::ivec3 node = node_of(index);
            int votes = 0;
            for (int axis = 0; axis < 3; ++axis) {
                windings[index][axis] +=
                    node[axis] > 0 ? windings[index_of(node - step_along(axis))][axis] : 0;
                votes += windings[index][axis] != 0 ? 1 : 0;
            }
            const bool in_margin = node != glm::clamp(node, glm::ivec3(2), size_ - 3);
            distances_[index] *= votes >= 2 && !in_margin ? -1.0F : 1.0F;
        }
        // A surface between two outside nodes would be lost, so the nearer of them becomes inside.
        constexpr float kSheetDepth = -0.5F;
        for (const Crossing& crossing : crossings_) {
            float& first = distances_[index_of(crossing.node)];
            float& second = distances_[index_of(crossing.node + step_along(crossing.axis))];
            if (first > 0.0F && second > 0.0F) {
                (first < second ? first : second) = kSheetDepth;
            }
        }
    }

    std::vector<Triangle> triangles_;
    glm::ivec3 size_;
    std::vector<float> distances_;
    std::vector<std::uint32_t> nearest_;
    std::vector<Crossing> crossings_;
};

}  // namespace

DistanceField bake_distance_field(const Mesh& mesh, const glm::vec3& scale,
                                  std::uint32_t resolution) {
    Bounds bounds;
    for (const Vertex& vertex : mesh.vertices) {
        bounds.include(vertex.position * scale);
    }
    const glm::vec3 extent = bounds.high - bounds.low;
    const float cell =
        std::max({extent.x, extent.y, extent.z, 1e-6F}) / static_cast<float>(resolution);
    const glm::vec3 margin = kMarginCells + kOffRound;

    DistanceField field{.size = glm::ceil(extent / cell + 2.0F * kMarginCells + 1.5F)};
    field.box.low = bounds.low - margin * cell;
    field.box.high = field.box.low + glm::vec3(field.size - 1U) * cell;
    std::vector<Triangle> triangles(mesh.indices.size() / 3);
    for (std::size_t index = 0; index < triangles.size() * 3; ++index) {
        triangles[index / 3][index % 3] =
            (mesh.vertices[mesh.indices[index]].position * scale - bounds.low) / cell + margin;
    }
    field.distances = Baker(std::move(triangles), field.size).bake();
    for (float& distance : field.distances) {
        distance *= cell;
    }
    return field;
}

}  // namespace bulti::effects
