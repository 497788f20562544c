// Lists the slots of a ranked set in order, as row * capacity + slot, and leaves the set empty.
#include "effects/shaders/slot_set.hlsli"

RWStructuredBuffer<uint> listed_slots : register(u2);

// A thread for each block.
[numthreads(kGroupSize, 1, 1)]
void list_slots(uint3 id : SV_DispatchThreadID) {
    const uint row = id.x / blocks_in_row();
    const uint block = block_word(run_in_row(row), id.x % blocks_in_row());
    if (row >= pool.run_count || slot_set[block + kBlockCount] == 0) {
        return;
    }
    const uint first = row * pool.capacity + id.x % blocks_in_row() * kSlotsPerBlock;
    uint rank = slot_set[block + kBlockRank];
    for (uint word = 0; word < kBlockMaskWords; ++word) {
        for (uint bits = slot_set[block + word]; bits != 0; bits &= bits - 1) {
            listed_slots[rank] = first + word * 32 + firstbitlow(bits);
            ++rank;
        }
        slot_set[block + word] = 0;
    }
    slot_set[block + kBlockCount] = 0;
}
