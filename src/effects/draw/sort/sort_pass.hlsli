// What a pass of the sort reads and writes. `offsets` has a row of kSortDigits words for the whole
// list, and then one for each tile.
#include "effects/draw/sort/types.h"
#include "effects/runtime/common.hlsli"

cbuffer Sort : register(b0) {
    SortConstants sort;
};

StructuredBuffer<uint2> source : register(t0);
StructuredBuffer<ListArguments> source_list : register(t1);
RWStructuredBuffer<uint> offsets : register(u0);
RWStructuredBuffer<uint2> destination : register(u1);
RWStructuredBuffer<ListArguments> destination_list : register(u2);

uint row_of(uint tile) {
    return (tile + 1) * kSortDigits;
}

uint digit_of(uint key, uint shift) {
    return (key >> shift) % kSortDigits;
}

// The tile's items are from x up to y.
uint2 items_of(uint tile) {
    const uint count = source_list[0].count;
    return min(uint2(tile, tile + 1) * sort_tile_size(count), count);
}
