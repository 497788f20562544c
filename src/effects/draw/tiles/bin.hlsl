// Turns the sorted sprites into an entry for each bin that each touches, still in order of depth.
// A stable sort by bin then gives every bin its list.
#include "effects/draw/sort/types.h"
#include "effects/runtime/scan.hlsli"
#include "effects/draw/tiles/tiles.hlsli"

StructuredBuffer<uint2> sorted : register(t3);
StructuredBuffer<ListArguments> sorted_list : register(t4);

RWStructuredBuffer<uint2> sorted_bounds : register(u0);
// For each stretch, its entries at each size of bin. The plan puts its first entry in the first.
RWStructuredBuffer<uint> stretches : register(u1);
RWStructuredBuffer<uint> maxima : register(u2);
RWStructuredBuffer<BinPlan> new_plan : register(u3);
RWStructuredBuffer<ListArguments> entry_list : register(u4);
RWStructuredBuffer<uint2> new_entries : register(u5);
RWStructuredBuffer<uint2> ranges : register(u6);
RWStructuredBuffer<uint4> round_groups : register(u7);

// Of the brightest sprite's light, the share that may be lost behind others.
static const float kNegligible = 1.0 / 1024;

uint shift_for(uint size) {
    return size + 1 < kBinSizes ? kTileShift + size : kWholeViewShift;
}

uint bins_in(uint4 pixels, uint shift) {
    const uint4 bins = pixels >> shift;
    return (bins.z - bins.x + 1) * (bins.w - bins.y + 1);
}

uint stretch_count() {
    return divide_rounding_up(sorted_list[0].count, kSpritesPerStretch);
}

[numthreads(kGroupSize, 1, 1)]
void measure_stretches(uint3 id : SV_DispatchThreadID) {
    const uint first = id.x * kSpritesPerStretch;
    const uint end = min(first + kSpritesPerStretch, sorted_list[0].count);
    if (first >= end) {
        return;
    }
    uint sums[kBinSizes] = {0, 0, 0, 0, 0, 0, 0, 0};
    uint4 extremes = 0;
    [loop] for (uint index = first; index < end; ++index) {
        const uint2 bounds = sprite_bounds[sorted[index].y];
        sorted_bounds[index] = bounds;
        const uint4 pixels = unpack_bounds(bounds);
        extremes = max(extremes, uint4(~pixels.xy, pixels.zw));
        [unroll] for (uint size = 0; size < kBinSizes; ++size) {
            sums[size] += bins_in(pixels, shift_for(size));
        }
    }
    [unroll] for (uint stored = 0; stored < kBinSizes; ++stored) {
        stretches[id.x * kBinSizes + stored] = sums[stored];
    }
    [unroll] for (uint side = 0; side < 4; ++side) {
        InterlockedMax(maxima[kMaxOfFirstPixel + side], extremes[side]);
    }
}

void write_plan(uint shift, uint entry_count, bool has_large_sprites) {
    const uint2 first = ~uint2(maxima[kMaxOfFirstPixel], maxima[kMaxOfFirstPixel + 1]) >> kTileShift;
    const uint2 last = uint2(maxima[kMaxOfLastPixel], maxima[kMaxOfLastPixel + 1]) >> kTileShift;
    BinPlan made = (BinPlan)0;
    made.spread_groups = uint3(divide_rounding_up(entry_count, kEntriesPerThread * kGroupSize), 1, 1);
    made.shift = shift;
    if (entry_count != 0) {
        made.first_tile = first;
        made.tiles = last - first + 1;
    }
    made.columns = ((view.viewport_size.x - 1) >> shift) + 1;
    made.entries = entry_count;
    made.opaque_below = kNegligible / max(asfloat(maxima[kMaxOfBrightness]), 1);
    made.has_large_sprites = has_large_sprites ? 1 : 0;
    new_plan[0] = made;
    entry_list[0] = make_sort_arguments(entry_count);
    // find_ranges turns on the rounds that are needed.
    const uint turns = divide_rounding_up(made.tiles.x, kColumnStride) * kColumnStride;
    for (uint index = 0; index < tiling.small_rounds + tiling.large_rounds; ++index) {
        round_groups[index] = uint4(divide_rounding_up(made.tiles.y, index < tiling.small_rounds ? 1 : kTilesPerLargeGroup), turns, 0, 0);
    }
    [unroll] for (uint word = 0; word < kMaximaWords; ++word) {
        maxima[word] = 0;
    }
}

// One group.
[numthreads(kScanGroupSize, 1, 1)]
void plan_bins(uint thread : SV_GroupIndex) {
    const uint2 share = share_of(thread, stretch_count());
    const uint max_entries = max_entries_for(sorted_list[0].count);
    uint chosen = kBinSizes;
    Scan placed = (Scan)0;
    uint tiles_touched = 0;
    [loop] for (uint size = 0; size < kBinSizes; ++size) {
        uint sum = 0;
        for (uint counted = share.x; counted < share.y; ++counted) {
            sum = min(sum + stretches[counted * kBinSizes + size], max_entries + 1);
        }
        const Scan scan = scan_group(thread, sum);
        GroupMemoryBarrierWithGroupSync();
        // Of millions of large sprites, that total may have wrapped round. This one cannot.
        const bool may_fit = scan_group(thread, sum / kScanGroupSize).total <= max_entries / kScanGroupSize;
        GroupMemoryBarrierWithGroupSync();
        tiles_touched = max(tiles_touched, scan.total);
        const uint bins = bins_in(uint4(0, 0, view.viewport_size - 1), shift_for(size));
        if (chosen == kBinSizes && may_fit && scan.total <= max_entries && bins <= kMaxBins) {
            chosen = size;
            placed = scan;
        }
    }
    for (uint stretch = share.x; stretch < share.y; ++stretch) {
        const uint count = stretches[stretch * kBinSizes + chosen];
        stretches[stretch * kBinSizes] = placed.before;
        placed.before += count;
    }
    if (thread == 0) {
        write_plan(shift_for(chosen), placed.total, tiling.large_rounds > 0 && tiles_touched > sorted_list[0].count * kLargeSpriteTiles);
    }
}

// The sorted sprite that an entry is of, and which of that sprite's entries it is.
uint2 find_entry(uint entry, uint shift) {
    uint low = 0;
    uint high = stretch_count() - 1;
    [loop] while (low < high) {
        const uint middle = (low + high + 1) / 2;
        const bool is_before = stretches[middle * kBinSizes] <= entry;
        low = is_before ? middle : low;
        high = is_before ? high : middle - 1;
    }
    uint2 found = uint2(low * kSpritesPerStretch, entry - stretches[low * kBinSizes]);
    [loop] for (uint passed = 1; passed < kSpritesPerStretch; ++passed) {
        const uint count = bins_in(unpack_bounds(sorted_bounds[found.x]), shift);
        if (found.y < count) {
            break;
        }
        found = uint2(found.x + 1, found.y - count);
    }
    return found;
}

// Threads share out the entries and not the sprites, so a large sprite holds up none of them.
[numthreads(kGroupSize, 1, 1)]
void spread_entries(uint3 id : SV_DispatchThreadID) {
    const BinPlan planned = plan[0];
    const uint first = id.x * kEntriesPerThread;
    const uint end = min(first + kEntriesPerThread, planned.entries);
    if (first >= end) {
        return;
    }
    const uint2 found = find_entry(first, planned.shift);
    const uint4 first_bins = unpack_bounds(sorted_bounds[found.x]) >> planned.shift;
    const uint width = first_bins.z - first_bins.x + 1;
    uint sprite = found.x;
    uint2 offset = uint2(found.y % width, found.y / width);
    [loop] for (uint entry = first; entry < end; ++entry) {
        const uint4 bins = unpack_bounds(sorted_bounds[sprite]) >> planned.shift;
        const uint2 bin = bins.xy + offset;
        new_entries[entry] = uint2(bin.y * planned.columns + bin.x, sorted[sprite].y);
        const bool ends_sprite = all(bin == bins.zw);
        offset = bin.x < bins.z ? uint2(offset.x + 1, offset.y) : uint2(0, ends_sprite ? 0 : offset.y + 1);
        sprite += ends_sprite ? 1 : 0;
    }
}

uint entries_before(uint bin) {
    uint low = 0;
    uint high = plan[0].entries;
    [loop] while (low < high) {
        const uint middle = (low + high) / 2;
        const bool is_before = entries[middle].x < bin;
        low = is_before ? middle + 1 : low;
        high = is_before ? high : middle;
    }
    return low;
}

// A thread for each bin, once the entries are sorted.
[numthreads(kGroupSize, 1, 1)]
void find_ranges(uint3 id : SV_DispatchThreadID) {
    if (id.x >= bins_in(uint4(0, 0, view.viewport_size - 1), plan[0].shift)) {
        return;
    }
    const uint2 range = uint2(entries_before(id.x), entries_before(id.x + 1));
    ranges[id.x] = range;
    const bool is_large = plan[0].has_large_sprites != 0;
    for (uint index = 0; index < divide_rounding_up(range.y - range.x, is_large ? kEntriesPerLargeRound : tiling.entries_per_round); ++index) {
        round_groups[(is_large ? tiling.small_rounds : 0) + index].z = 1;
    }
}
