// Feeds the sort with a pool's sprites, projected for the tile rasteriser.
#include "effects/shaders/draw/gather.hlsli"
#include "effects/shaders/draw/projected.hlsli"
#include "effects/shaders/tiles/record.hlsli"

RWStructuredBuffer<uint2> sprite_bounds : register(u3);
RWStructuredBuffer<uint> most : register(u4);
RWTexture2D<float4> shapes : register(u5);
RWTexture2D<float2> extras : register(u6);

uint pack_pixel(float2 pixel) {
    return uint(int(pixel.x) | (int(pixel.y) << 16));
}

void gather_sprite(uint slot, uint index) {
    const Sprite sprite = sprite_of_slot(slot);
    const Projected quad = project(sprite);
    const bool shows = sprite.visible && quad.in_front && quad.center.z >= 0 && quad.center.z <= 1 && all(quad.high > quad.low);
    if (shows) {
        const int2 texel = record_texel(index);
        shapes[int2(2 * texel.x, texel.y)] = float4(quad.center.xy, encode_color(sprite.color));
        shapes[int2(2 * texel.x + 1, texel.y)] = float4(quad.per_column, quad.per_row);
#if defined(ATLAS) || defined(DEPTH_TEST)
        extras[texel] = float2(quad.center.z, gather_into.material);
#endif
        sprite_bounds[index] = uint2(pack_pixel(quad.low), pack_pixel(quad.high - 1));
    }
    items[index] = uint2(shows ? depth_key(sprite.center.z) : kSortSkipKey, index);
    const float brightness = max(sprite.color.r, max(sprite.color.g, sprite.color.b));
    [branch] if (shows && brightness > max(asfloat(most[kMostBrightness]), 1)) {
        InterlockedMax(most[kMostBrightness], asuint(brightness));
    }
}

[numthreads(kGroupSize, 1, 1)]
void gather_tiled(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    const uint start = begin_gather(group, thread, 1);
    const uint2 slots = slots_of(group, thread, end_of_row(group.y));
    FOR_EACH_SLOT(slots, gather_sprite(slot, start + slot))
}
