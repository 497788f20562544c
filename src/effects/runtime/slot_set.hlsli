// Ranked sets of slots; runtime/types.h draws their layout. The including file declares the
// RWStructuredBuffer<uint> that holds them, and defines SET_WORDS as its name.
#ifndef BULTI_EFFECTS_SLOT_SET_HLSLI
#define BULTI_EFFECTS_SLOT_SET_HLSLI

#include "effects/runtime/scan.hlsli"

// Sets interleave, so that each stays where it is when they grow: `run` blocks of this set, then
// those of others, and the next `run` after `stride` words in all.
struct SlotSet {
    uint first;
    uint stride;
    uint run;
};

// A set that has its buffer to itself.
static const SlotSet kLoneSet = {0, kBlockWords, 1};

uint block_word(SlotSet set, uint block) {
    return set.first + block / set.run * set.stride + block % set.run * kBlockWords;
}

// Adds a slot that is not in the set, or removes one that is.
void flip_slot(SlotSet set, uint slot, int change) {
    const uint block = block_word(set, slot / kSlotsPerBlock);
    InterlockedXor(SET_WORDS[block + slot % kSlotsPerBlock / 32], 1U << (slot % 32));
    InterlockedAdd(SET_WORDS[block + kBlockCount], uint(change));
}

bool has_slot(SlotSet set, uint slot) {
    return (SET_WORDS[block_word(set, slot / kSlotsPerBlock) + slot % kSlotsPerBlock / 32] >> (slot % 32) & 1) != 0;
}

// Ranks the blocks from x up to y, starting from `rank`. Returns the rank after them.
uint rank_blocks(SlotSet set, uint2 blocks, uint rank) {
    [loop] for (uint block = blocks.x; block < blocks.y; ++block) {
        const uint word = block_word(set, block);
        SET_WORDS[word + kBlockRank] = rank;
        rank += SET_WORDS[word + kBlockCount];
    }
    return rank;
}

// Ranks the first `blocks`, and returns how many slots they have. A group of kScanGroupSize threads
// calls this together, and can then read every rank.
uint rank_in_group(SlotSet set, uint blocks, uint thread) {
    const uint2 share = share_of(thread, blocks);
    uint sum = 0;
    [loop] for (uint block = share.x; block < share.y; ++block) {
        sum += SET_WORDS[block_word(set, block) + kBlockCount];
    }
    const Scan scan = scan_group(thread, sum);
    rank_blocks(set, share, scan.before);
    AllMemoryBarrierWithGroupSync();
    return scan.total;
}

// In a ranked set: how many of its slots come before this one.
uint rank_of_slot(SlotSet set, uint slot) {
    const uint block = block_word(set, slot / kSlotsPerBlock);
    const uint last = slot % kSlotsPerBlock / 32;
    uint rank = SET_WORDS[block + kBlockRank] + countbits(SET_WORDS[block + last] & ((1U << (slot % 32)) - 1));
    [loop] for (uint word = 0; word < last; ++word) {
        rank += countbits(SET_WORDS[block + word]);
    }
    return rank;
}

// Runs `visit` for each `slot` of a ranked block, in order and with its `rank`, and empties the block.
#define DRAIN_BLOCK(set, block, visit)                                                        \
    [branch] if (SET_WORDS[block_word(set, block) + kBlockCount] != 0) {                      \
        const uint drained = block_word(set, block);                                          \
        uint rank = SET_WORDS[drained + kBlockRank];                                          \
        [loop] for (uint word = 0; word < kBlockMaskWords; ++word) {                          \
            [loop] for (uint bits = SET_WORDS[drained + word]; bits != 0; bits &= bits - 1) { \
                const uint slot = block * kSlotsPerBlock + word * 32 + firstbitlow(bits);     \
                visit;                                                                        \
                ++rank;                                                                       \
            }                                                                                 \
            SET_WORDS[drained + word] = 0;                                                    \
        }                                                                                     \
        SET_WORDS[drained + kBlockCount] = 0;                                                 \
    }

#endif
