// How the sort divides its items among groups.
#include "effects/shaders/common.hlsli"

uint sort_tile_size(uint count) {
    return max(divide_rounding_up(count, kSortMaxTiles * kGroupSize) * kGroupSize, kSortMinTileSize);
}

ListArguments make_sort_arguments(uint count) {
    ListArguments list = make_list_arguments(count, 1, count);
    list.groups.x = max(divide_rounding_up(count, sort_tile_size(count)), 1);
    return list;
}
