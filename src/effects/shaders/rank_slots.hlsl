// Fills in kBlockRank for the blocks in use of a set of slots. One group.
#include "effects/shaders/scan.hlsli"
#include "effects/shaders/slot_set.hlsli"

RWStructuredBuffer<ListArguments> list : register(u1);

uint word_of(uint numbered, uint per_row) {
    return block_word(runs[numbered / per_row], numbered % per_row);
}

// Returns the number of slots in the set.
uint rank_blocks(uint thread) {
    const uint per_row = blocks_in_row();
    const uint2 share = share_of(thread, per_row * pool.run_count);
    uint sum = 0;
    for (uint counted = share.x; counted < share.y; ++counted) {
        sum += slot_set[word_of(counted, per_row) + kBlockCount];
    }
    const Scan scan = scan_group(thread, sum);
    uint rank = scan.before;
    for (uint ranked = share.x; ranked < share.y; ++ranked) {
        const uint block = word_of(ranked, per_row);
        slot_set[block + kBlockRank] = rank;
        rank += slot_set[block + kBlockCount];
    }
    return scan.total;
}

[numthreads(kScanGroupSize, 1, 1)]
void rank_slots(uint thread : SV_GroupIndex) {
    rank_blocks(thread);
}

[numthreads(kScanGroupSize, 1, 1)]
void rank_and_count_slots(uint thread : SV_GroupIndex) {
    const uint total = rank_blocks(thread);
    if (thread == 0) {
        list[0] = make_list_arguments(total, 1, total);
    }
}
