// What the two ways to shade a tile share. Each blends in registers, from front to back, and stops
// once nothing more can show. A sum is premultiplied light, and the share let through from behind.
#include "effects/draw/atlas.hlsli"
#include "effects/draw/material.hlsli"
#include "effects/draw/projected.hlsli"
#include "effects/draw/tiles/tiles.hlsli"

StructuredBuffer<uint2> ranges : register(t3);
Texture2D<float4> shapes : register(t4);
Texture2D<float2> extras : register(t5);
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
    if (COMPILED_WITH(kRasteriserTestsDepth) && view.has_depth != 0) {
        nearness = scene_depth.Load(int3(min(pixel, view.viewport_size - 1) + view.viewport_origin, 0)) * view.nearer;
    }
    return nearness;
}

struct ScreenSprite {
    float2 center;
    float2 per_column;
    float2 per_row;
    float4 color;
    float nearness;
    float haze;
    Sheet sheet;
};

ScreenSprite load_screen_sprite(uint index) {
    const int2 texel = sprite_texel(index);
    const float4 first = shapes.Load(int3(2 * texel.x, texel.y, 0));
    const float4 second = shapes.Load(int3(2 * texel.x + 1, texel.y, 0));
    ScreenSprite sprite = {first.xy, second.xy, second.zw, decode_color(first.zw), 0, 0, tiling.sheet};
    if (COMPILED_WITH(kRasteriserTestsDepth)) {
        sprite.nearness = extras.Load(int3(texel, 0)).x * view.nearer;
    }
    if (COMPILED_WITH(kLookManyMaterials)) {
        sprite.sheet = load_material(decode_material(extras.Load(int3(texel, 0)).y)).sheet;
    }
    if (COMPILED_WITH(kRasteriserAddsFog)) {
        sprite.haze = decode_haze(extras.Load(int3(texel, 0)).y);
    }
    return sprite;
}

// Premultiplied.
float4 color_with(ScreenSprite sprite, float4 texel) {
    const float4 color = texel * sprite.color;
    return COMPILED_WITH(kRasteriserAddsFog) ? with_veil(color, view.fog_color * sprite.haze) : color;
}

// Where a point of the screen is on the sprite, which runs from -1 to 1.
float2 corner_at(ScreenSprite sprite, float2 position) {
    const float2 offset = position - sprite.center;
    return offset.x * sprite.per_column + offset.y * sprite.per_row;
}

float mip_level_of(ScreenSprite sprite) {
    return level_for(sprite.sheet.first.zw, 0.5 * sprite.per_column, 0.5 * sprite.per_row);
}

// The sprite's bounds, as two points counted from the middle of the tile's first pixel.
float4 bounds_in(Tile tile, ScreenSprite sprite) {
    const float slack = 1.0 / 256;
    const float area = sprite.per_column.x * sprite.per_row.y - sprite.per_column.y * sprite.per_row.x;
    const float2 reach = float2(dot(abs(sprite.per_row), 1), dot(abs(sprite.per_column), 1)) / abs(area) + slack;
    const float2 center = sprite.center - 0.5 - int2(tile.corner);
    return float4(center - reach, center + reach);
}
