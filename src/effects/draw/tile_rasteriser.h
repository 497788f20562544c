// Draws sorted sprites in compute, tile by tile. It sets up no triangles, touches the target once
// for each pixel, and skips what is hidden. shaders/tiles has its kernels.
#pragma once

#include "effects/draw/draw_context.h"
#include "effects/draw/radix_sort.h"
#include "effects/draw/sprite_atlas.h"
#include "effects/shaders/tiles/types.h"

namespace bulti::effects {

class TileRasteriser {
public:
    /// Whether it can draw the layers and, under DrawMethod::Auto, whether that is worth its fixed
    /// cost. It takes only plain sprites that face the camera.
    [[nodiscard]] static bool suits(const gpu::DeviceInfo& device, const View& view,
                                    std::span<const QuadLayer> layers);

    /// `atlas` must hold the layers' textures.
    [[nodiscard]] Result<void> prepare(const DrawContext& context, const SpriteAtlas& atlas,
                                       std::span<const QuadLayer> layers);
    [[nodiscard]] Result<void> draw(const DrawContext& context) const;

private:
    [[nodiscard]] Result<void> reserve(const DrawContext& context, std::uint32_t slots);
    [[nodiscard]] Result<void> sort(const DrawContext& context, std::span<const QuadLayer> layers);
    [[nodiscard]] Result<void> bin(const DrawContext& context, std::uint32_t sprites,
                                   const hlsl::TileConstants& constants);
    [[nodiscard]] Result<void> shade(const DrawContext& context, const SpriteAtlas& atlas,
                                     hlsl::TileConstants constants);

    std::vector<glm::vec4> sheets_;  ///< Of each layer.
    QuadFeatures features_;
    std::uint32_t capacity_ = 0;
    RadixSort by_depth_;
    RadixSort by_bin_;
    gpu::Owned<gpu::Texture> shapes_;
    gpu::Owned<gpu::Texture> extras_;
    GrowingArray<glm::uvec2> bounds_{"sprite bounds"};
    GrowingArray<glm::uvec2> sorted_bounds_{"sorted bounds"};
    GrowingArray<std::uint32_t> stretches_{"stretches of sprites"};
    GrowingArray<std::uint32_t> most_{"extremes of sprites"};
    GrowingArray<hlsl::BinPlan> plan_{"plan of bins"};
    GrowingArray<glm::uvec2> ranges_{"ranges of bins"};
    GrowingArray<glm::uvec4> round_groups_{"rounds of tiles"};
    GrowingArray<glm::uvec2> blended_{"shaded tiles"};
};

}  // namespace bulti::effects
