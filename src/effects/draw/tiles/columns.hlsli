// What the two kernels share that give a thread a column of a tile, as suits a software device. They
// take plain sprites that face the camera, from project.hlsl.
#include "effects/draw/atlas.hlsli"
#include "effects/draw/material.hlsli"
#include "effects/draw/projected.hlsli"
#include "effects/draw/tiles/screen_sprite.hlsli"
#include "effects/draw/tiles/tile.hlsli"

Texture2D<float4> shapes : register(t4);
Texture2D<float2> extras : register(t5);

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
