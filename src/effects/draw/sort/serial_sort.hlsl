// The counting and scattering of sort.hlsl, for a software device. There a barrier or an atomic
// costs more than the rest of a pass, and few threads are enough, so each takes a whole tile.
#include "effects/draw/sort/sort_pass.hlsli"

// The tile's items are from x up to y.
uint2 items_of(uint tile) {
    const uint count = source_list[0].count;
    return min(uint2(tile, tile + 1) * sort_tile_size(count), count);
}

[numthreads(kSerialSortGroupSize, 1, 1)]
void count_digits(uint3 id : SV_DispatchThreadID) {
    const uint row = row_of(id.x);
    [loop] for (uint digit = 0; digit < kSortDigits; ++digit) {
        offsets[row + digit] = 0;
    }
    const uint2 range = items_of(id.x);
    const uint shift = sort.shift;
    [loop] for (uint index = range.x; index < range.y; ++index) {
        const uint key = source[index].x;
        offsets[row + digit_of(key, shift)] += key != kSortSkipKey ? 1 : 0;
    }
}

[numthreads(kSerialSortGroupSize, 1, 1)]
void scatter(uint3 id : SV_DispatchThreadID) {
    const uint row = row_of(id.x);
    [loop] for (uint digit = 0; digit < kSortDigits; ++digit) {
        offsets[row + digit] += offsets[digit];
    }
    const uint2 range = items_of(id.x);
    const uint shift = sort.shift;
    [loop] for (uint index = range.x; index < range.y; ++index) {
        const uint2 item = source[index];
        if (item.x != kSortSkipKey) {
            const uint counter = row + digit_of(item.x, shift);
            const uint place = offsets[counter];
            offsets[counter] = place + 1;
            destination[place] = item;
        }
    }
}
