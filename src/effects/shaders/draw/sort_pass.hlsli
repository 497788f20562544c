// What a pass of the sort reads and writes. `offsets` has a row of kSortDigits words for each tile,
// and row kSortMaxTiles for the whole list.
#include "effects/shaders/draw/sort_tiles.hlsli"

cbuffer Sort : register(b0) {
    SortConstants sort;
};

StructuredBuffer<uint2> source : register(t0);
StructuredBuffer<ListArguments> source_list : register(t1);
RWStructuredBuffer<uint> offsets : register(u0);
RWStructuredBuffer<uint2> destination : register(u1);
RWStructuredBuffer<ListArguments> destination_list : register(u2);

static const uint kDigitStarts = kSortMaxTiles * kSortDigits;

uint digit_of(uint key, uint shift) {
    return (key >> shift) % kSortDigits;
}
