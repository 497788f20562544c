// Cuts polygons into triangles by ear clipping. tinyobjloader's own covers the notches of concave
// faces, and drops triangles.
#pragma once

#include "core/math.h"
#include "core/result.h"

#include <span>
#include <vector>

namespace bulti::io::obj {

/// By Newell's method. Its length is twice the area.
[[nodiscard]] glm::dvec3 polygon_normal(std::span<const glm::dvec3> corners);

class EarClipper {
public:
    /// Three indices into `corners` for each triangle, wound as the polygon is. There are at least
    /// three corners. A convex polygon gives a fan from its first.
    [[nodiscard]] Result<std::vector<std::uint32_t>> triangles(std::span<const glm::dvec3> corners);

private:
    /// For all of a file's polygons, since one can take time in the cube of its corners.
    std::uint64_t steps_left_ = 500'000'000;
};

}  // namespace bulti::io::obj
