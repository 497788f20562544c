// Sprites and strips of several pools, sorted together from back to front and drawn in one call.
#pragma once

#include "effects/draw/draw_context.h"
#include "effects/draw/radix_sort.h"

namespace bulti::effects {

struct QuadLayer {
    const ShownPool* pool = nullptr;
    const CompiledQuads* quads = nullptr;
};

class SortedQuads {
public:
    /// Sorts the layers at the front of `layers`: all of them, unless their textures or their quads
    /// are more than one draw can bind. Returns how many it took, which is at least one.
    [[nodiscard]] Result<std::size_t> prepare(const DrawContext& context,
                                              std::span<const QuadLayer> layers);

    [[nodiscard]] Result<void> draw(const DrawContext& context) const;

private:
    static constexpr std::size_t kSpriteParts = 3;
    static constexpr std::size_t kStripParts = 5;

    /// Adds the layer's material and textures, if there is room for them.
    [[nodiscard]] bool admit(const QuadLayer& layer);
    [[nodiscard]] std::uint32_t index_of(gpu::Texture texture);
    [[nodiscard]] Result<void> reserve(gpu::Device& device, std::size_t parts);
    [[nodiscard]] Result<void> gather(const DrawContext& context, const QuadLayer& layer,
                                      std::uint32_t index);

    std::vector<gpu::Texture> textures_;
    std::vector<hlsl::Material> materials_;
    std::uint32_t quads_ = 0;
    bool is_rich_ = false;

    std::uint32_t capacity_ = 0;
    std::vector<OwnedBuffer> parts_;
    RadixSort sort_;
};

}  // namespace bulti::effects
