// Lists the events of a round in the order of their particles' slots, and leaves their sets empty.
// As in allocate.hlsl, a small pool takes one thread. The subject of each kernel is an EventListJob,
// and the detail is the row of its list.
#define WRITES_ARENA
#include "effects/simulate/pool.hlsli"

// The same memory as `rows`.
RWStructuredBuffer<uint> row_words : WRITES(U_ROW_WORDS);

EventListJob job_of(Work work) {
    const uint4 row = tables[work.subject];
    const EventListJob job = {WORDS_OF(row)};
    return job;
}

SlotSet set_of(Work work) {
    const EventListJob job = job_of(work);
    const SlotSet set = {job.first_block, job.stride, job.events_per_tick};
    return set;
}

uint blocks_of(Work work) {
    const EventListJob job = job_of(work);
    return divide_rounding_up(words[job.tallies + kTallyEnd], kSlotsPerBlock) * job.events_per_tick;
}

void list_block(Work work, uint block) {
    const SlotSet set = set_of(work);
    DRAIN_BLOCK(set, block, row_words[4 * (work.detail + 1) + rank] = slot)
}

[numthreads(kGroupSize, 1, 1)]
void list_small(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    [branch] if (work.exists) {
        const uint2 blocks = uint2(0, blocks_of(work));
        row_words[4 * work.detail] = rank_blocks(set_of(work), blocks, 0);
        FOR_EACH_IN_STEPS(blocks, 1, list_block(work, slot))
    }
}

[numthreads(kScanGroupSize, 1, 1)]
void rank_large(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    const Work work = find_work(group.x);
    const uint count = rank_in_group(set_of(work), blocks_of(work), thread);
    if (thread == 0) {
        row_words[4 * work.detail] = count;
    }
}

[numthreads(kGroupSize, 1, 1)]
void list_large(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    [branch] if (work.exists && work.unit < blocks_of(work)) {
        list_block(work, work.unit);
    }
}
