#include "io/obj/ear_clipping.h"

#include <algorithm>
#include <array>

namespace bulti::io::obj {
namespace {

using Ear = std::array<std::uint32_t, 3>;

struct Polygon {
    std::span<const glm::dvec3> corners;
    glm::dvec3 normal;

    /// Positive if the path turns the way that the polygon winds.
    [[nodiscard]] double turn(std::uint32_t from, std::uint32_t via, std::uint32_t to) const {
        return glm::dot(normal,
                        glm::cross(corners[via] - corners[from], corners[to] - corners[via]));
    }

    /// A corner at the place of one of the ear's own, as on the bridge to a hole, is outside.
    [[nodiscard]] bool holds(const Ear& ear, std::uint32_t corner) const {
        return turn(ear[0], ear[1], corner) >= 0.0 && turn(ear[1], ear[2], corner) >= 0.0 &&
               turn(ear[2], ear[0], corner) >= 0.0 &&
               std::ranges::none_of(
                   ear, [&](std::uint32_t own) { return corners[own] == corners[corner]; });
    }
};

}  // namespace

glm::dvec3 polygon_normal(std::span<const glm::dvec3> corners) {
    glm::dvec3 normal(0.0);
    for (std::size_t index = 2; index < corners.size(); ++index) {
        normal += glm::cross(corners[index - 1] - corners[0], corners[index] - corners[0]);
    }
    return normal;
}

Result<std::vector<std::uint32_t>> EarClipper::triangles(std::span<const glm::dvec3> corners) {
    const Polygon polygon{corners, polygon_normal(corners)};
    const std::uint32_t count = static_cast<std::uint32_t>(corners.size());
    std::vector<std::uint32_t> next(count);
    std::vector<std::uint32_t> reflex;  // Only such a corner can spoil an ear.
    for (std::uint32_t corner = 0; corner < count; ++corner) {
        next[corner] = (corner + 1) % count;
        if (polygon.turn((corner + count - 1) % count, corner, next[corner]) < 0.0) {
            reflex.push_back(corner);
        }
    }

    std::vector<std::uint32_t> indices;
    std::uint32_t first = 0;
    std::uint32_t misses = 0;
    for (std::uint32_t left = count; left >= 3;) {
        if (steps_left_ <= reflex.size()) {
            return fail(Code::OverLimit, "its concave faces have too many corners",
                        "triangulate it as you export it");
        }
        steps_left_ -= reflex.size() + 1;
        const Ear ear{first, next[first], next[next[first]]};
        // A polygon that crosses itself may have no ear, and is cut all the same.
        if (left == 3 || reflex.empty() || misses >= left ||
            (polygon.turn(ear[0], ear[1], ear[2]) > 0.0 &&
             std::ranges::none_of(
                 reflex, [&](std::uint32_t corner) { return polygon.holds(ear, corner); }))) {
            indices.insert(indices.end(), ear.begin(), ear.end());
            std::erase(reflex, ear[1]);
            next[first] = ear[2];
            misses = misses >= left ? misses : 0;
            --left;
        } else {
            first = next[first];
            ++misses;
        }
    }
    return indices;
}

}  // namespace bulti::io::obj
