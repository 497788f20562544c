// When DrawMethod::Auto leaves the hardware rasteriser. It follows from the work and from what kind
// of device this is, and never from a timing. docs/performance.md has the measurements.
#pragma once

#include "effects/draw/record_list.h"

namespace bulti::effects {

struct RasteriserTuning {
    /// Above this many pixels in its bounds, a sprite is cheaper as two triangles than splatted.
    std::uint32_t most_splatted_pixels = 0;
    /// Each rasteriser has a fixed cost for every pixel of the viewport. One sprite for so many
    /// pixels pays for it; 0 if no number does.
    std::uint32_t pixels_per_splatted_sprite = 0;
    std::uint32_t pixels_per_tiled_sprite = 0;
    /// And so, for tiles, does each pixel being covered this many times.
    float overdraw_for_tiles = 0.0F;
};

[[nodiscard]] const RasteriserTuning& tuning_for(const gpu::DeviceInfo& device);

/// Whether the sprites are many enough, or look large enough from where their emitters are.
[[nodiscard]] bool pays_for_tiles(const DrawContext& context, std::span<const PoolQuads> parts);

}  // namespace bulti::effects
