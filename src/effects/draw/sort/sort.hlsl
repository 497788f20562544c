// One pass of a stable radix sort of (key, value) items, lowest digit first. It uses no wave
// operations and no group waits for another, so it runs the same on every device.
#include "effects/draw/sort/sort_pass.hlsli"
#include "effects/runtime/scan.hlsli"

groupshared uint per_digit[kSortDigits];
// For each digit, a bit for each of the group's 64 threads that holds it in this round.
groupshared uint holders[2 * kSortDigits];

[numthreads(kGroupSize, 1, 1)]
void count_digits(uint3 tile : SV_GroupID, uint thread : SV_GroupIndex) {
    for (uint cleared = thread; cleared < kSortDigits; cleared += kGroupSize) {
        per_digit[cleared] = 0;
    }
    GroupMemoryBarrierWithGroupSync();
    const uint tile_size = sort_tile_size(source_list[0].count);
    const uint end = min((tile.x + 1) * tile_size, source_list[0].count);
    for (uint index = tile.x * tile_size + thread; index < end; index += kGroupSize) {
        const uint key = source[index].x;
        if (key != kSortSkipKey) {
            InterlockedAdd(per_digit[digit_of(key, sort.shift)], 1);
        }
    }
    GroupMemoryBarrierWithGroupSync();
    for (uint digit = thread; digit < kSortDigits; digit += kGroupSize) {
        offsets[row_of(tile.x) + digit] = per_digit[digit];
    }
}

// One group, with a thread for each digit.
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

[numthreads(kGroupSize, 1, 1)]
void scatter(uint3 tile : SV_GroupID, uint thread : SV_GroupIndex) {
    for (uint first = thread; first < kSortDigits; first += kGroupSize) {
        per_digit[first] = offsets[first] + offsets[row_of(tile.x) + first];
        holders[2 * first] = 0;
        holders[2 * first + 1] = 0;
    }
    const uint bit = 1U << (thread % 32);
    const uint2 earlier_threads = thread < 32 ? uint2(bit - 1, 0) : uint2(0xFFFFFFFFU, bit - 1);
    const uint tile_size = sort_tile_size(source_list[0].count);
    const uint end = min((tile.x + 1) * tile_size, source_list[0].count);

    [loop] for (uint start = tile.x * tile_size; start < end; start += kGroupSize) {
        const uint2 item = source[min(start + thread, end - 1)];
        const bool kept = start + thread < end && item.x != kSortSkipKey;
        const uint digit = digit_of(item.x, sort.shift);
        GroupMemoryBarrierWithGroupSync();
        if (kept) {
            InterlockedOr(holders[2 * digit + thread / 32], bit);
        }
        GroupMemoryBarrierWithGroupSync();
        const uint2 peers = uint2(holders[2 * digit], holders[2 * digit + 1]);
        const uint2 earlier = countbits(peers & earlier_threads);
        const uint place = per_digit[digit] + earlier.x + earlier.y;
        GroupMemoryBarrierWithGroupSync();
        if (kept) {
            destination[place] = item;
            // The digit's first holder moves its offset on, and clears it for the next round.
            if (earlier.x + earlier.y == 0) {
                per_digit[digit] = place + countbits(peers.x) + countbits(peers.y);
                holders[2 * digit] = 0;
                holders[2 * digit + 1] = 0;
            }
        }
    }
}
