// Finds slots for a round's births: a run's Nth birth takes its Nth free slot. Particles never
// move and crowd towards slot 0, so kernels stop at the last one in use, whatever the capacity.
#include "effects/shaders/scan.hlsli"
#include "effects/shaders/simulate/simulation.hlsli"

RWStructuredBuffer<ListArguments> planned : register(u2);
RWStructuredBuffer<uint> claims : register(u3);

groupshared uint longest_row;

// One past the last of the run's `count` occupied slots, which lie in blocks up to `high`.
uint end_of_occupied(RunState run, uint count, uint high) {
    uint low = 0;
    while (low < high) {
        const uint middle = (low + high) / 2;
        if (rank_after(run, middle) == count) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    uint end = 0;
    for (uint word = 0; word < kBlockMaskWords; ++word) {
        const uint bits = slot_set[block_word(run, low) + word];
        if (bits != 0) {
            end = low * kSlotsPerBlock + word * 32 + firstbithigh(bits) + 1;
        }
    }
    return end;
}

// With CHILDREN defined, a round's births come from a parent's events and not from the schedule.
uint births_asked(RunState run) {
#ifdef CHILDREN
    const uint2 range = parent_ranges[run.region];
    return min(range.y - range.x, 0xFFFFFFFFU / children.count) * children.count;
#else
    if ((run.flags & kRunStartsIds) != 0) {
        tallies[run_tally(run, kRunNextId)] = 0;
    }
    return run.births;
#endif
}

// Grants the births that the run has room for, and returns its new end.
uint plan_run(RunState run) {
    uint count = 0;
    uint old_end = tallies[run_tally(run, kRunEnd)];
    if (old_end != 0) {
        const uint last_block = (old_end - 1) / kSlotsPerBlock;
        count = rank_after(run, last_block);
        old_end = end_of_occupied(run, count, last_block);
    }
    const uint asked = births_asked(run);
    const uint granted = min(asked, pool.capacity - count);
    // Births fill the gaps first, and go past the end only when there are none left.
    const uint end = max(old_end, count + granted);
    tallies[run_tally(run, kRunEnd)] = end;
    tallies[run_tally(run, kRunNextId)] += granted;
    tallies[run_tally(run, kRunGranted)] = granted;
    tallies[run_tally(run, kRunOldEnd)] = old_end;
    tallies[run_tally(run, kRunOldCount)] = count;
    InterlockedAdd(tallies[kTallyAlive], granted);
    InterlockedAdd(tallies[kTallyDropped], asked - granted);
    return end;
}

// One group, after the occupied slots have been ranked.
[numthreads(kScanGroupSize, 1, 1)]
void plan(uint thread : SV_GroupIndex) {
    if (thread == 0) {
        longest_row = 0;
    }
    GroupMemoryBarrierWithGroupSync();
    const uint2 share = share_of(thread, pool.run_count);
    uint ends = 0;
    for (uint row = share.x; row < share.y; ++row) {
        const uint end = plan_run(runs[row]);
        InterlockedMax(longest_row, end);
        ends += end;
    }
    const Scan scan = scan_group(thread, ends);
    uint before = scan.before;
    for (uint placed = share.x; placed < share.y; ++placed) {
        tallies[run_tally(runs[placed], kRunEndsBefore)] = before;
        before += tallies[run_tally(runs[placed], kRunEnd)];
    }
    if (thread == 0) {
        planned[0] = make_list_arguments(longest_row, pool.run_count, scan.total);
    }
}

// A thread for each block.
[numthreads(kGroupSize, 1, 1)]
void claim(uint3 id : SV_DispatchThreadID) {
    const uint row = id.x / blocks_in_row();
    const uint block = id.x % blocks_in_row();
    const RunState run = run_in_row(row);
    const uint first_slot = block * kSlotsPerBlock;
    const uint occupied_before = first_slot < tallies[run_tally(run, kRunOldEnd)]
                                     ? rank_in_run(run, block)
                                     : tallies[run_tally(run, kRunOldCount)];
    const uint first_birth = first_slot - occupied_before;
    const uint granted = tallies[run_tally(run, kRunGranted)];
    const uint words = block_word(run, block);
    if (row >= pool.run_count || first_birth >= granted) {
        return;
    }
    uint birth = first_birth;
    for (uint word = 0; word < kBlockMaskWords; ++word) {
        uint free_bits = ~slot_set[words + word];
        for (; free_bits != 0 && birth < granted; free_bits &= free_bits - 1) {
            claims[stream_index(run, birth)] = first_slot + word * 32 + firstbitlow(free_bits);
            ++birth;
        }
        slot_set[words + word] = ~free_bits;
    }
    slot_set[words + kBlockCount] += birth - first_birth;
}
