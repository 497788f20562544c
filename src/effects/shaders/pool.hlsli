// Where a run's slots are in a pool.
#ifndef BULTI_EFFECTS_POOL_HLSLI
#define BULTI_EFFECTS_POOL_HLSLI

#include "effects/shaders/common.hlsli"

cbuffer Pool : register(b2) {
    PoolConstants pool;
};

StructuredBuffer<RunState> runs : register(t0);
StructuredBuffer<ListArguments> slots_in_use : register(t1);

// `slots_in_use` can have more rows than there are runs: the last run stands in for those.
RunState run_in_row(uint row) {
    return runs[min(row, pool.run_count - 1)];
}

uint stream_index(RunState run, uint slot) {
    return run.region * pool.capacity + slot;
}

uint run_tally(RunState run, uint word) {
    return kTallyHeaderWords + run.region * kRunTallyWords + word;
}

// The first word of one of the run's blocks, in a set of slots.
uint block_word(RunState run, uint block) {
    return (run.region * pool.blocks_per_region + block) * kBlockWords;
}

// The blocks in use are numbered row by row, and every row has as many as the longest.
uint blocks_in_row() {
    return divide_rounding_up(slots_in_use[0].count, kSlotsPerBlock);
}

#endif
