// What all ways to shade a tile share. Each blends in registers, from front to back, and stops
// once nothing more can show. A sum is premultiplied light, and the share let through from behind.
#include "effects/draw/tiles/tiles.hlsli"

StructuredBuffer<uint2> ranges : register(t3);
RWStructuredBuffer<uint2> blended : register(u0);  // Sums, as halves.

struct Tile {
    bool is_in_use;
    uint2 corner;  // Its first pixel.
    uint top;      // This round shades the `count` entries below this one.
    uint count;
    float opaque_below;
};

// Groups go down each column of tiles, and take the columns kColumnStride apart.
Tile tile_at(uint turn, uint row) {
    const BinPlan planned = plan[0];
    const uint strides = divide_rounding_up(planned.tiles.x, kColumnStride);
    const uint2 place = uint2(turn % strides * kColumnStride + turn / strides, row);
    Tile tile;
    tile.is_in_use = all(place < planned.tiles);
    tile.corner = (planned.first_tile + min(place, planned.tiles - 1)) * kTileSide;
    const uint2 bin = tile.corner >> planned.shift;
    const uint2 range = ranges[bin.y * planned.columns + bin.x];
    tile.top = range.y - min(tiling.entries_done, range.y - range.x);
    tile.count = tile.is_in_use ? min(tile.top - range.x, tiling.entries_per_round) : 0;
    tile.opaque_below = planned.opaque_below;
    return tile;
}

bool is_shown(Tile tile, uint2 pixel) {
    return tile.is_in_use && all(pixel < view.viewport_size);
}

float4 load_sum(Tile tile, uint2 pixel) {
    float4 sum = float4(0, 0, 0, is_shown(tile, pixel) ? 1 : 0);
    [branch] if (is_shown(tile, pixel) && tiling.entries_done != 0) {
        sum = unpack_halves(blended[pixel.y * view.viewport_size.x + pixel.x]);
    }
    return sum;
}

void store_sum(Tile tile, uint2 pixel, float4 sum) {
    if (is_shown(tile, pixel)) {
        blended[pixel.y * view.viewport_size.x + pixel.x] = pack_halves(float4(sum.rgb, sum.a >= tile.opaque_below ? sum.a : 0));
    }
}

float4 blend_behind(float4 sum, float4 color) {
    return sum + float4(color.rgb, -color.a) * sum.a;
}

// The depth buffer's value, turned so that greater is nearer.
float scene_nearness(uint2 pixel) {
    float nearness = -1;
    if (COMPILED_WITH(kRasteriserTestsDepth) && view.tests_depth != 0) {
        nearness = tested_depth.Load(int3(min(pixel, view.viewport_size - 1) + view.viewport_origin, 0)) * view.nearer;
    }
    return nearness;
}
