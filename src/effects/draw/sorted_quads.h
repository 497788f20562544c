// Sprites and strips of several pools, sorted together from back to front and drawn in one call.
#pragma once

#include "effects/draw/draw_context.h"
#include "effects/draw/radix_sort.h"
#include "effects/draw/sprite_atlas.h"

namespace bulti::effects {

class SortedQuads {
public:
    /// Sorts the layers at the front of `layers`: all of them, unless they are more than one draw
    /// can bind, or the atlas lacks a texture. Returns how many it took, which is at least one.
    [[nodiscard]] Result<std::size_t> prepare(const DrawContext& context, const SpriteAtlas& atlas,
                                              std::span<const QuadLayer> layers);

    [[nodiscard]] Result<void> draw(const DrawContext& context) const;

private:
    /// Adds the layer's material, if it can share the draw.
    [[nodiscard]] bool admit(const SpriteAtlas& atlas, const QuadLayer& layer);
    [[nodiscard]] Result<void> reserve(gpu::Device& device, std::size_t parts);
    [[nodiscard]] Result<void> gather(const DrawContext& context, const QuadLayer& layer,
                                      std::uint32_t index);

    std::array<gpu::Texture, 2> textures_;
    std::vector<hlsl::Material> materials_;
    std::uint32_t quads_ = 0;
    QuadFeatures features_;
    bool all_in_atlas_ = true;

    std::uint32_t capacity_ = 0;
    std::vector<OwnedBuffer> parts_;
    RadixSort sort_;
};

}  // namespace bulti::effects
