#include "bake/motion.h"

#include <algorithm>
#include <cmath>

namespace bulti::tool {

MotionGatherer::MotionGatherer(const SheetLayout& layout)
    : layout_(layout), sums_(std::size_t{layout.size().x} * layout.size().y, glm::vec3(0.0F)) {}

void MotionGatherer::add(std::uint32_t frame, std::span<const SpotMove> moves) {
    for (const SpotMove& move : moves) {
        add_move(layout_.corner(frame), move);
    }
}

void MotionGatherer::add_move(const glm::uvec2& corner, const SpotMove& move) {
    constexpr float kReach = 1.5F;    // Radii: past a square's corners.
    constexpr float kPadding = 2.0F;  // Texels: past what filtering reads.
    constexpr float kTiny = 1e-6F;
    const glm::vec2 travel = move.to.place - move.from.place;
    const float radius = std::max({move.from.radius, move.to.radius, kTiny});
    const float reach = kReach * radius + kPadding;
    const float swelling = (move.to.radius - move.from.radius) / radius;
    const float strength = move.from.strength + move.to.strength;
    const float length_squared = std::max(glm::dot(travel, travel), kTiny);
    if (!std::isfinite(length_squared + reach) || strength <= 0.0F) {
        return;
    }
    const glm::vec2 size = layout_.frame_size;
    const glm::uvec2 low =
        glm::clamp(glm::min(move.from.place, move.to.place) - reach, glm::vec2(0.0F), size);
    const glm::uvec2 high =
        glm::clamp(glm::max(move.from.place, move.to.place) + reach + 1.0F, glm::vec2(0.0F), size);
    const std::size_t width = layout_.size().x;
    for (std::uint32_t y = low.y; y < high.y; ++y) {
        for (std::uint32_t x = low.x; x < high.x; ++x) {
            // From the nearest point of the path.
            float across = static_cast<float>(x) + 0.5F - move.from.place.x;
            float down = static_cast<float>(y) + 0.5F - move.from.place.y;
            const float along =
                std::clamp((across * travel.x + down * travel.y) / length_squared, 0.0F, 1.0F);
            across -= along * travel.x;
            down -= along * travel.y;
            const float inside = 1.0F - (across * across + down * down) / (reach * reach);
            if (inside > 0.0F) {
                const float weight = strength * inside * inside * inside;
                glm::vec3& sum = sums_[(corner.y + y) * width + corner.x + x];
                sum.x += weight * (travel.x + swelling * across);
                sum.y += weight * (travel.y + swelling * down);
                sum.z += weight;
            }
        }
    }
}

MotionSheet MotionGatherer::finish() const {
    // Where next to nothing shows, motion eases to none.
    constexpr float kWeightOfRest = 1e-4F;
    constexpr float kScaleSteps = 1024.0F;
    const glm::vec2 frame_size = layout_.frame_size;
    const auto share_moved = [&frame_size](const glm::vec3& sum) {
        return glm::vec2(sum) / (sum.z + kWeightOfRest) / frame_size;
    };
    float farthest = 0.0F;
    for (const glm::vec3& sum : sums_) {
        const glm::vec2 share = glm::abs(share_moved(sum));
        farthest = std::max({farthest, share.x, share.y});
    }
    const glm::uvec2 size = layout_.size();
    MotionSheet sheet{
        .image = Image::blank(size.x, size.y, Encoding::Linear8),
        .scale = std::clamp(std::ceil(farthest * kScaleSteps), 1.0F, kScaleSteps) / kScaleSteps};
    for (std::uint32_t y = 0; y < size.y; ++y) {
        for (std::uint32_t x = 0; x < size.x; ++x) {
            const glm::vec2 share = share_moved(sums_[std::size_t{y} * size.x + x]);
            sheet.image.set(x, y, {0.5F + 0.5F * share / sheet.scale, 0.0F, 1.0F});
        }
    }
    return sheet;
}

}  // namespace bulti::tool
