// How the sort divides its items among groups.
#include "effects/shaders/common.hlsli"
#include "effects/shaders/draw/types.h"

uint sort_tile_size(uint count) {
    return max(divide_rounding_up(count, kSortMaxTiles * kGroupSize) * kGroupSize, kSortMinTileSize);
}

// `groups` has a group for each tile, and `block_groups` a thread for each.
ListArguments make_sort_arguments(uint count) {
    ListArguments list = make_list_arguments(count, 1, count);
    list.groups.x = max(divide_rounding_up(count, sort_tile_size(count)), 1);
    list.block_groups.x = divide_rounding_up(list.groups.x, kSerialSortGroupSize);
    return list;
}

// Rises with view-space z, so the furthest comes first.
uint depth_key(float z) {
    const uint bits = asuint(z);
    return bits ^ (uint(asint(bits) >> 31) | 0x80000000U);
}
