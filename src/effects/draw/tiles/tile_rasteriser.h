// Draws sorted sprites and strips in compute, tile by tile. It sets up no triangles, touches the
// target once for each pixel, and skips what is hidden.
#pragma once

#include "effects/draw/sorted_quads.h"
#include "effects/draw/tiles/types.h"

namespace bulti::effects {

/// What the rasteriser leaves for one view.
struct ShadedTiles {
    ScratchArray<hlsl::BinPlan> plan{"plan of bins"};
    ScratchArray<glm::uvec2> sums{"shaded tiles"};

    [[nodiscard]] Result<void> draw(const DrawContext& context) const;
};

/// The textures that hold sprites on screen; see screen_sprite.hlsli.
class ScreenSprites {
public:
    /// The most that it can come to hold.
    [[nodiscard]] std::uint32_t limit() const;
    [[nodiscard]] Result<void> reserve(Runtime& runtime, std::uint32_t sprites);
    /// Makes the textures now, and never again. More sprites than they hold are drawn in another
    /// way.
    [[nodiscard]] Result<void> fix_size(Runtime& runtime);
    [[nodiscard]] bool is_fixed() const { return is_fixed_; }

    gpu::Owned<gpu::Texture> shapes;
    gpu::Owned<gpu::Texture> extras;

private:
    std::uint32_t capacity_ = 0;
    bool is_fixed_ = false;
};

/// All views use one, each in its turn.
class TileRasteriser {
public:
    /// Whether it can draw the parts and, under DrawMethod::Auto, whether that is worth its fixed
    /// cost. It takes no meshes.
    [[nodiscard]] static bool suits(const DrawContext& context, std::span<const PoolQuads> parts,
                                    const LookSet& looks, const ScreenSprites& screen);

    [[nodiscard]] Result<void> rasterise(const DrawContext& context,
                                         std::span<const PoolQuads> parts, const LookSet& looks,
                                         ScreenSprites& screen, ShadedTiles& tiles);

private:
    struct Pass {
        const DrawContext& context;
        const LookSet& looks;
        ScreenSprites& screen;
        ShadedTiles& tiles;
        bool by_columns = false;    ///< See columns.hlsli; otherwise shade_pixels.hlsl.
        std::uint32_t sprites = 0;  ///< A bound on them, and on the pieces of strips.
        hlsl::TileConstants constants{};
    };

    [[nodiscard]] Result<void> reserve(const Pass& pass);
    [[nodiscard]] Result<void> project(const Pass& pass, std::span<const PoolQuads> parts);
    [[nodiscard]] Result<void> bound(const Pass& pass, std::span<const PoolQuads> parts);
    [[nodiscard]] Result<void> bin(const Pass& pass);
    [[nodiscard]] Result<void> shade(const Pass& pass);

    RecordList records_;
    Batches batches_;
    RadixSort by_depth_;
    RadixSort by_bin_;
    ScratchArray<glm::uvec2> bounds_{"sprite bounds"};
    ScratchArray<glm::uvec2> sorted_bounds_{"sorted bounds"};
    ScratchArray<std::uint32_t> stretches_{"stretches of sprites"};
    ScratchArray<std::uint32_t> maxima_{"maxima of sprites"};
    ScratchArray<glm::uvec2> ranges_{"ranges of bins"};
    ScratchArray<glm::uvec4> round_groups_{"rounds of tiles"};
};

}  // namespace bulti::effects
