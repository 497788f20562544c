// A set of a pool's slots; pool_types.h draws its layout.
#ifndef BULTI_EFFECTS_SLOT_SET_HLSLI
#define BULTI_EFFECTS_SLOT_SET_HLSLI

#include "effects/shaders/pool.hlsli"

RWStructuredBuffer<uint> slot_set : WRITES(U_SLOT_SET);

// Adds a slot that is not in the set, or removes one that is.
void flip_slot(RunState run, uint slot, int change) {
    const uint block = block_word(run, slot / kSlotsPerBlock);
    InterlockedXor(slot_set[block + slot % kSlotsPerBlock / 32], 1U << (slot % 32));
    InterlockedAdd(slot_set[block + kBlockCount], uint(change));
}

// Once the set is ranked: how many of the run's slots are in it before one of its blocks.
uint rank_in_run(RunState run, uint block) {
    return slot_set[block_word(run, block) + kBlockRank] - slot_set[block_word(run, 0) + kBlockRank];
}

// Likewise, up to the end of that block.
uint rank_after(RunState run, uint block) {
    return rank_in_run(run, block) + slot_set[block_word(run, block) + kBlockCount];
}

#endif
