#include "scene/adjacency.h"

#include "scene/placement.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <unordered_map>

namespace bulti {
namespace {

/// For each vertex, the first that lies where it does, to within rounding.
std::vector<std::uint32_t> weld(const Mesh& mesh) {
    constexpr float kStepsAcross = 1e5F;
    const Bounds bounds = bounds_of(mesh);
    const float scale = kStepsAcross / std::max(glm::distance(bounds.low, bounds.high), 1e-20F);

    std::map<std::array<long, 3>, std::uint32_t> first_at;
    std::vector<std::uint32_t> welded;
    for (const Vertex& vertex : mesh.vertices) {
        const glm::vec3 cell = (vertex.position - bounds.low) * scale;
        const std::array key{std::lround(cell.x), std::lround(cell.y), std::lround(cell.z)};
        const auto index = static_cast<std::uint32_t>(welded.size());
        welded.push_back(first_at.try_emplace(key, index).first->second);
    }
    return welded;
}

}  // namespace

std::vector<std::uint32_t> indices_with_adjacency(const Mesh& mesh) {
    const std::vector<std::uint32_t> welded = weld(mesh);
    const auto corner = [&](std::size_t first, std::size_t steps) {
        return mesh.indices[first - first % 3 + (first + steps) % 3];
    };
    const auto edge = [&](std::uint32_t from, std::uint32_t to) {
        return std::uint64_t{welded[from]} << 32U | welded[to];
    };

    std::unordered_map<std::uint64_t, std::uint32_t> far_corners;
    for (std::size_t index = 0; index < mesh.indices.size(); ++index) {
        const std::uint32_t far_corner = corner(index, 2);
        // A triangle with no area, as at the pole of a sphere, is nobody's neighbour.
        if (welded[far_corner] != welded[corner(index, 0)] &&
            welded[far_corner] != welded[corner(index, 1)]) {
            far_corners.try_emplace(edge(corner(index, 0), corner(index, 1)), far_corner);
        }
    }
    std::vector<std::uint32_t> indices;
    for (std::size_t index = 0; index < mesh.indices.size(); ++index) {
        const auto neighbour = far_corners.find(edge(corner(index, 1), corner(index, 0)));
        indices.push_back(corner(index, 0));
        indices.push_back(neighbour == far_corners.end() ? corner(index, 2) : neighbour->second);
    }
    return indices;
}

}  // namespace bulti
