// Prefix sums across one group of kScanGroupSize threads.
#ifndef BULTI_EFFECTS_SCAN_HLSLI
#define BULTI_EFFECTS_SCAN_HLSLI

#include "effects/runtime/common.hlsli"

static const uint kScanRowSize = 16;
static const uint kScanGroupSize = kScanRowSize * kScanRowSize;

groupshared uint scan_values[kScanGroupSize];
groupshared uint scan_rows[kScanRowSize + 1];

struct Scan {
    uint before;  // The sum over all earlier threads.
    uint total;
};

// Every thread of the group must call this together.
Scan scan_group(uint thread, uint value) {
    scan_values[thread] = value;
    GroupMemoryBarrierWithGroupSync();
    if (thread < kScanRowSize) {
        uint sum = 0;
        for (uint column = 0; column < kScanRowSize; ++column) {
            const uint next = scan_values[thread * kScanRowSize + column];
            scan_values[thread * kScanRowSize + column] = sum;
            sum += next;
        }
        scan_rows[thread] = sum;
    }
    GroupMemoryBarrierWithGroupSync();
    if (thread == 0) {
        uint sum = 0;
        for (uint row = 0; row < kScanRowSize; ++row) {
            const uint next = scan_rows[row];
            scan_rows[row] = sum;
            sum += next;
        }
        scan_rows[kScanRowSize] = sum;
    }
    GroupMemoryBarrierWithGroupSync();
    Scan scan;
    scan.before = scan_rows[thread / kScanRowSize] + scan_values[thread];
    scan.total = scan_rows[kScanRowSize];
    return scan;
}

// The items from x up to y are this thread's, when the group shares out `count` in order.
uint2 share_of(uint thread, uint count) {
    const uint each = divide_rounding_up(count, kScanGroupSize);
    return min(uint2(thread, thread + 1) * each, count);
}

#endif
