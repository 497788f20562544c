// How the sort divides its items. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_DRAW_SORT_TYPES_H
#define BULTI_EFFECTS_DRAW_SORT_TYPES_H

#include "effects/runtime/types.h"

BULTI_SHARED_BEGIN

// The sort takes 8 bits a pass. A group ranks one tile of keys.
static const uint kSortDigitBits = 8;
static const uint kSortDigits = 1U << kSortDigitBits;
static const uint kSortMinTileSize = 2112;  // No power of two, so tiles use different cache sets.
static const uint kSerialSortGroupSize = 8;
static const uint kSortMaxTiles = 512;
static const uint kSortSkipKey = 0xFFFFFFFF;  // An item with this key is left out of the result.

struct SortConstants {
    uint shift;
    uint3 unused;
};

// A dispatch over the items of a list.
struct ItemConstants {
    uint count;
    uint per_thread;
    uint layer_bits;  // The top ones of a key.
    uint dividers;
};

// A see-through object, in view space, as it divides particles into those behind it and those in
// front; see layers.hlsli.
struct Divider {
    float4 plane;   // What is between the two depths is behind it where this gives less than 0.
    float nearest;  // Metres along the view's axis.
    float farthest;
    uint2 unused;
};

// See quad_numbers.hlsl.
static const uint kItemsPerStretch = 64;
static const uint kQuadsPerBlock = 16;

inline uint sort_tile_size(uint count) {
    return max(divide_rounding_up(count, kSortMaxTiles * kGroupSize) * kGroupSize,
               kSortMinTileSize);
}

inline ListArguments make_sort_arguments(uint count) {
    ListArguments list = make_list_arguments(count);
    list.groups.x = max(divide_rounding_up(count, sort_tile_size(count)), 1U);
    list.serial_groups.x = divide_rounding_up(list.groups.x, kSerialSortGroupSize);
    return list;
}

#ifndef __cplusplus
// Rises with view-space z, so the furthest comes first.
uint depth_key(float z) {
    const uint bits = asuint(z);
    return bits ^ (uint(asint(bits) >> 31) | 0x80000000U);
}
#endif

BULTI_SHARED_END

#endif
