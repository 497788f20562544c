// Lists the slots of a ranked set in order, and leaves the set empty. An entry is
// (row * capacity + slot) * bits_per_slot + bit. With RANGES defined, each run's are marked off.
#include "effects/shaders/slot_set.hlsli"

RWStructuredBuffer<uint> listed_slots : register(u2);
RWStructuredBuffer<uint2> ranges : register(u3);

void list_block(uint row, uint number) {
    const RunState run = runs[row];
    const uint block = block_word(run, number);
    uint rank = slot_set[block + kBlockRank];
    const uint count = slot_set[block + kBlockCount];
#ifdef RANGES
    if (number == 0) {
        ranges[run.region].x = rank;
    }
    if (number == blocks_in_row() - 1) {
        ranges[run.region].y = rank + count;
    }
#endif
    if (count == 0) {
        return;
    }
    const uint first = row * pool.capacity * pool.bits_per_slot + number * kSlotsPerBlock;
    for (uint word = 0; word < kBlockMaskWords; ++word) {
        for (uint bits = slot_set[block + word]; bits != 0; bits &= bits - 1) {
            listed_slots[rank] = first + word * 32 + firstbitlow(bits);
            ++rank;
        }
        slot_set[block + word] = 0;
    }
    slot_set[block + kBlockCount] = 0;
}

[numthreads(kGroupSize, 1, 1)]
void list_slots(uint3 id : SV_DispatchThreadID) {
    const uint first = id.x * pool.bits_per_slot;
    const uint end = min(first + pool.bits_per_slot, blocks_in_row() * pool.run_count);
    for (uint numbered = first; numbered < end; ++numbered) {
        list_block(numbered / blocks_in_row(), numbered % blocks_in_row());
    }
}
