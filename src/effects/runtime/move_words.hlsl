// Copies stretches of words from one segment of the arena to another, or within one.
#include "effects/runtime/work.hlsli"

RWStructuredBuffer<uint> source : register(u0);
RWStructuredBuffer<uint> destination : register(u1);

// The subject is a row: the first word to read, the first to write, and their number.
[numthreads(kGroupSize, 1, 1)]
void move_words(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const uint4 move = tables[work.subject];
    const uint2 share = slots_of(work, move.z);
    FOR_EACH_SLOT(share, destination[move.y + slot] = source[move.x + slot])
}
