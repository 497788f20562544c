// Where a run's slots are in a pool.
#ifndef BULTI_EFFECTS_POOL_HLSLI
#define BULTI_EFFECTS_POOL_HLSLI

#include "effects/shaders/common.hlsli"

cbuffer Pool : CONSTANTS(B_POOL) {
    PoolConstants pool;
};

StructuredBuffer<RunState> runs : READS(T_RUNS);
StructuredBuffer<ListArguments> slots_in_use : READS(T_SLOTS_IN_USE);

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

// The first word of one of the run's blocks, in one of a buffer's sets of slots.
uint block_word_in(uint set_index, uint bits_per_slot, RunState run, uint block) {
    const uint blocks_per_region = divide_rounding_up(pool.capacity, kSlotsPerBlock) * bits_per_slot;
    return ((set_index * pool.regions + run.region) * blocks_per_region + block) * kBlockWords;
}

uint block_word(RunState run, uint block) {
    return block_word_in(pool.set_index, pool.bits_per_slot, run, block);
}

// The blocks in use are numbered row by row, and every row has as many as the longest.
uint blocks_in_row() {
    return divide_rounding_up(slots_in_use[0].count, kSlotsPerBlock) * pool.bits_per_slot;
}

#endif
