#include "effects/runtime/shelves.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bulti::effects {
namespace {

std::uint64_t volume_of(const glm::uvec3& size) {
    return std::uint64_t{size.x} * size.y * size.z;
}

}  // namespace

Shelves Shelves::holding(std::span<const glm::uvec2> extents, std::uint32_t max_side,
                         std::vector<Place>& places) {
    glm::uvec2 largest(1);
    for (const glm::uvec2& extent : extents) {
        largest = glm::max(largest, extent);
    }
    // Each width is a whole number of the widest, since large textures tend to be of one size.
    constexpr std::uint32_t kMostWidthsTried = 16;
    const std::uint32_t widths = max_side / largest.x;
    Shelves best;
    for (std::uint32_t across = 1; across <= widths;
         across += divide_rounding_up(across, kMostWidthsTried)) {
        std::vector<Place> tried;
        Shelves shelves = packed(extents, {across * largest.x, max_side}, tried);
        if (across == 1 || volume_of(shelves.size_) < volume_of(best.size_)) {
            best = std::move(shelves);
            places = std::move(tried);
        }
    }
    return best;
}

Shelves Shelves::with_room(std::uint32_t max_side) const {
    Shelves roomy = *this;
    if (size_.z == 1 && size_.y < max_side) {
        roomy.size_.y = std::min(size_.y + size_.y / 2, max_side);
    } else {
        roomy.size_.z += divide_rounding_up(size_.z, 2U);
    }
    return roomy;
}

// Tallest first.
Shelves Shelves::packed(std::span<const glm::uvec2> extents, glm::uvec2 layer_size,
                        std::vector<Place>& places) {
    std::vector<std::size_t> order(extents.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {},
                      [&](std::size_t index) { return std::pair(~extents[index].y, index); });
    Shelves shelves;
    shelves.size_ = {layer_size, extents.size()};
    places.resize(extents.size());
    glm::uvec3 used(layer_size.x, 1, 1);
    for (const std::size_t index : order) {
        const Place place = shelves.allocate(extents[index]).value_or(Place{});
        places[index] = place;
        used.y = std::max(used.y, place.corner.y + place.extent.y);
        used.z = std::max(used.z, place.layer + 1);
    }
    shelves.size_ = used;
    shelves.first_area_ = shelves.used_area_;
    return shelves;
}

std::optional<Shelves::Place> Shelves::allocate(glm::uvec2 extent) {
    const auto place_on = [&](Shelf& shelf) -> std::optional<Place> {
        const std::optional<std::uint64_t> left =
            shelf.height >= extent.y ? shelf.columns.allocate(extent.x, 1) : std::nullopt;
        used_area_ += left ? std::uint64_t{extent.x} * extent.y : 0;
        return left ? std::optional(Place{{*left, shelf.top}, extent, shelf.layer}) : std::nullopt;
    };
    for (Shelf& shelf : shelves_) {
        if (const std::optional<Place> place = place_on(shelf)) {
            return place;
        }
    }
    Shelf next{0, 0, extent.y, gpu::RangeAllocator(size_.x)};
    if (!shelves_.empty()) {
        const Shelf& last = shelves_.back();
        const bool fits_below = last.top + last.height + extent.y <= size_.y;
        next.layer = fits_below ? last.layer : last.layer + 1;
        next.top = fits_below ? last.top + last.height : 0;
    }
    if (next.layer >= size_.z || extent.x > size_.x || extent.y > size_.y) {
        return std::nullopt;
    }
    return place_on(shelves_.emplace_back(std::move(next)));
}

void Shelves::release(const Place& place) {
    const auto shelf = std::ranges::find_if(shelves_, [&](const Shelf& other) {
        return other.layer == place.layer && other.top == place.corner.y;
    });
    shelf->columns.release(place.corner.x, place.extent.x);
    used_area_ -= std::uint64_t{place.extent.x} * place.extent.y;
}

}  // namespace bulti::effects
