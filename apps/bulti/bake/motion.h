// Motion vectors, from where each particle really goes between one frame and the next.
#pragma once

#include "bake/sheet.h"

#include <span>

namespace bulti::tool {

/// A particle as a frame shows it, in texels from the top left.
struct Spot {
    glm::vec2 place{0.0F};
    float radius = 0.0F;
    float strength = 0.0F;  ///< How much it shows, against the others that it overlaps.
};

/// One particle in two frames that follow each other.
struct SpotMove {
    Spot from;
    Spot to;
};

/// The share of a frame that a texel moves by is (2 * value - 1) * scale, as in FlipbookDesc.
struct MotionSheet {
    Image image;
    float scale = 0.0F;
};

class MotionGatherer {
public:
    explicit MotionGatherer(const SheetLayout& layout);

    /// A player reads a frame's vectors on the way to it and on the way from it, at texels all
    /// along the path. So each step's moves are added to the frames at both of its ends.
    void add(std::uint32_t frame, std::span<const SpotMove> moves);

    [[nodiscard]] MotionSheet finish() const;

private:
    void add_move(const glm::uvec2& corner, const SpotMove& move);

    SheetLayout layout_;
    std::vector<glm::vec3> sums_;  ///< Weighted motion in texels, and the weight.
};

}  // namespace bulti::tool
