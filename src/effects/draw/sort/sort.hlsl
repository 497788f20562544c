// One pass of a stable radix sort of (key, value) items, lowest digit first. It uses no wave
// operations and no group waits for another, so it runs the same on every device. A group has a
// thread for each digit.
#include "effects/draw/sort/sort_pass.hlsli"
#include "effects/runtime/scan.hlsli"

static const uint kHolderWords = kSortDigits / 32;

groupshared uint per_digit[kSortDigits];
// For each digit, a bit for each of the group's threads that holds it in this round.
groupshared uint holders[kHolderWords][kSortDigits];

// A group for each tile.
[numthreads(kSortDigits, 1, 1)]
void count_digits(uint3 tile : SV_GroupID, uint thread : SV_GroupIndex) {
    per_digit[thread] = 0;
    GroupMemoryBarrierWithGroupSync();
    const uint2 range = items_of(tile.x);
    [loop] for (uint index = range.x + thread; index < range.y; index += kSortDigits) {
        const uint key = source[index].x;
        if (key != kSortSkipKey) {
            InterlockedAdd(per_digit[digit_of(key, sort.shift)], 1);
        }
    }
    GroupMemoryBarrierWithGroupSync();
    offsets[row_of(tile.x) + thread] = per_digit[thread];
}

// A group for each digit. It leaves the digit's total in the first row.
[numthreads(kScanGroupSize, 1, 1)]
void scan_tiles(uint3 digit : SV_GroupID, uint thread : SV_GroupIndex) {
    const uint2 share = share_of(thread, source_list[0].groups.x);
    uint sum = 0;
    [loop] for (uint counted = share.x; counted < share.y; ++counted) {
        sum += offsets[row_of(counted) + digit.x];
    }
    Scan scan = scan_group(thread, sum);
    [loop] for (uint tile = share.x; tile < share.y; ++tile) {
        const uint count = offsets[row_of(tile) + digit.x];
        offsets[row_of(tile) + digit.x] = scan.before;
        scan.before += count;
    }
    if (thread == 0) {
        offsets[digit.x] = scan.total;
    }
}

// A group for each tile. Each works out for itself where the digits start.
[numthreads(kSortDigits, 1, 1)]
void scatter(uint3 tile : SV_GroupID, uint thread : SV_GroupIndex) {
    const Scan digits = scan_group(thread, offsets[thread]);
    if (tile.x == 0 && thread == 0) {
        destination_list[0] = make_sort_arguments(digits.total);
    }
    uint next_place = digits.before + offsets[row_of(tile.x) + thread];  // Of this thread's digit.
    const uint2 range = items_of(tile.x);
    uint2 coming = source[min(range.x + thread, max(range.y, 1) - 1)];
    [loop] for (uint start = range.x; start < range.y; start += kSortDigits) {
        const uint2 item = coming;
        // Its wait is hidden behind this round.
        coming = source[min(start + kSortDigits + thread, range.y - 1)];
        const bool kept = start + thread < range.y && item.x != kSortSkipKey;
        const uint digit = digit_of(item.x, sort.shift);
        per_digit[thread] = next_place;
        [unroll] for (uint cleared = 0; cleared < kHolderWords; ++cleared) {
            holders[cleared][thread] = 0;
        }
        GroupMemoryBarrierWithGroupSync();
        if (kept) {
            InterlockedOr(holders[thread / 32][digit], 1U << (thread % 32));
        }
        GroupMemoryBarrierWithGroupSync();
        uint place = per_digit[digit];
        [unroll] for (uint word = 0; word < kHolderWords; ++word) {
            const uint earlier = word < thread / 32 ? 0xFFFFFFFFU : word == thread / 32 ? (1U << (thread % 32)) - 1 : 0;
            place += countbits(holders[word][digit] & earlier);
            next_place += countbits(holders[word][thread]);
        }
        if (kept) {
            destination[place] = item;
        }
        GroupMemoryBarrierWithGroupSync();
    }
}
