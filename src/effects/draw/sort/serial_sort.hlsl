// The pass of sort.hlsl, for a software device. There a barrier or an atomic
// costs more than the rest of a pass, and few threads are enough, so each takes a whole tile.
#include "effects/draw/sort/sort_pass.hlsli"
#include "effects/runtime/scan.hlsli"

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

// One group, with a thread for each digit. It leaves the digit's start in the first row.
[numthreads(kScanGroupSize, 1, 1)]
void scan_digits(uint digit : SV_GroupIndex) {
    const uint tile_count = source_list[0].groups.x;
    uint sum = 0;
    for (uint tile = 0; tile < tile_count; ++tile) {
        const uint count = offsets[row_of(tile) + digit];
        offsets[row_of(tile) + digit] = sum;
        sum += count;
    }
    const Scan scan = scan_group(digit, sum);
    offsets[digit] = scan.before;
    if (digit == 0) {
        destination_list[0] = make_sort_arguments(scan.total);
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
