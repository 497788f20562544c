// Sprites of several pools, sorted together from back to front and drawn in one call.
#pragma once

#include "effects/draw/draw_context.h"
#include "effects/draw/radix_sort.h"

namespace bulti::effects {

class SortedSprites {
public:
    /// Sorts the pools at the front of `pools`: all of them, unless their textures or their slots
    /// are more than one draw can bind. Returns how many it took, which is at least one.
    [[nodiscard]] Result<std::size_t> prepare(const DrawContext& context,
                                              std::span<const ShownPool* const> pools);

    [[nodiscard]] Result<void> draw(const DrawContext& context) const;

private:
    [[nodiscard]] Result<void> reserve(gpu::Device& device, std::uint32_t sprites);
    [[nodiscard]] Result<void> gather(const DrawContext& context, const ShownPool& pool,
                                      std::uint32_t index);
    [[nodiscard]] std::uint32_t index_of(gpu::Texture texture) const;

    std::vector<gpu::Texture> textures_;
    std::uint32_t capacity_ = 0;
    std::array<OwnedBuffer, 3> parts_;
    OwnedBuffer pool_ends_;
    RadixSort sort_;
};

}  // namespace bulti::effects
