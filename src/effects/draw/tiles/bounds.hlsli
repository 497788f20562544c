// What the sort and the bins need to know of a sprite.
#include "effects/draw/sort/types.h"
#include "effects/draw/tiles/types.h"

RWStructuredBuffer<uint2> items : register(u0);
RWStructuredBuffer<uint2> sprite_bounds : register(u1);
RWStructuredBuffer<uint> maxima : register(u2);

uint pack_pixel(float2 pixel) {
    return uint(int(pixel.x) | (int(pixel.y) << 16));
}

// It is within the pixels from `low` up to `high`, and `z` is in view space.
void note_sprite(uint index, bool shows, float z, float2 low, float2 high, float3 color) {
    items[index] = uint2(shows ? depth_key(z) : kSortSkipKey, index);
    if (shows) {
        sprite_bounds[index] = uint2(pack_pixel(low), pack_pixel(high - 1));
    }
    const float brightness = max(color.r, max(color.g, color.b));
    [branch] if (shows && brightness > max(asfloat(maxima[kMaxOfBrightness]), 1)) {
        InterlockedMax(maxima[kMaxOfBrightness], asuint(brightness));
    }
}
