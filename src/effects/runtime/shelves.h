// Shelf packing of rectangles into the layers of a texture.
#pragma once

#include "core/math.h"
#include "gpu/tracking/range_allocator.h"

#include <span>

namespace bulti::effects {

class Shelves {
public:
    struct Place {
        glm::uvec2 corner{0};
        glm::uvec2 extent{0};
        std::uint32_t layer = 0;
    };

    /// About the smallest that holds `extents`, with no side above `max_side`. `places` are theirs.
    [[nodiscard]] static Shelves holding(std::span<const glm::uvec2> extents,
                                         std::uint32_t max_side, std::vector<Place>& places);

    /// The same with half as much room again.
    [[nodiscard]] Shelves with_room(std::uint32_t max_side) const;

    /// Nothing if there is no room.
    [[nodiscard]] std::optional<Place> allocate(glm::uvec2 extent);
    void release(const Place& place);

    /// Width, height and layers.
    [[nodiscard]] glm::uvec3 size() const { return size_; }
    [[nodiscard]] std::uint64_t used_area() const { return used_area_; }
    [[nodiscard]] std::uint64_t area_when_laid_out() const { return first_area_; }

private:
    struct Shelf {
        std::uint32_t layer = 0;
        std::uint32_t top = 0;
        std::uint32_t height = 0;
        gpu::RangeAllocator columns;
    };

    [[nodiscard]] static Shelves packed(std::span<const glm::uvec2> extents, glm::uvec2 layer_size,
                                        std::vector<Place>& places);

    glm::uvec3 size_{0};
    std::vector<Shelf> shelves_;  ///< From the top of the first layer down.
    std::uint64_t used_area_ = 0;
    std::uint64_t first_area_ = 0;
};

}  // namespace bulti::effects
