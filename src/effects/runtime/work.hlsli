// Finds a thread's work. One dispatch does many jobs of any sizes, such as one for each emitter of
// each instance. The CPU cuts them into blocks of equally many units, and writes a row for each
// block; see runtime/tables.h. A unit is a thread, or a group, or a sprite to draw.
#ifndef BULTI_EFFECTS_WORK_HLSLI
#define BULTI_EFFECTS_WORK_HLSLI

#include "effects/runtime/common.hlsli"

cbuffer WorkTable : CONSTANTS(B_WORK) {
    WorkConstants work_table;
};

// All that the CPU says about one pass: the states of pools, jobs, and the tables of blocks.
StructuredBuffer<uint4> tables : READS(T_TABLES);

struct Work {
    uint subject;  // These two mean what the kernel says; most are rows of `tables`.
    uint detail;
    uint unit;  // This one's number within the job.
    uint units;
    bool exists;  // False for the threads that fill up the last group.
};

Work find_work(uint number) {
    const uint unit = work_table.first_unit + number;
    const uint block = unit >> work_table.block_shift;
    const uint4 row = tables[work_table.first_row + min(block, work_table.blocks - 1)];
    const Work work = {row.x, row.y, row.z + unit - (block << work_table.block_shift), row.w, block < work_table.blocks};
    return work;
}

// The thread's share of a job's `count` slots: from x up to y, in steps of kSlotStep. The job has a
// multiple of kSlotStep threads.
uint2 slots_of(Work work, uint count) {
    const uint stretch = divide_rounding_up(count, work.units) * kSlotStep;
    const uint start = work.unit / kSlotStep * stretch;
    return uint2(start + work.unit % kSlotStep, work.exists ? min(start + stretch, count) : 0);
}

// Runs `visit` for each `slot` of a thread's share. It tests at the bottom, because lavapipe runs
// the body of a loop that tests at the top once more, with no thread active. Nothing that such a
// loop computes may be needed after it: Mesa 22 goes on changing it for threads that have left.
#define FOR_EACH_IN_STEPS(slots, stride, visit) \
    [branch] if (slots.x < slots.y) {           \
        uint slot = slots.x;                    \
        [loop] do {                             \
            visit;                              \
            slot += stride;                     \
        } while (slot < slots.y);               \
    }

#define FOR_EACH_SLOT(slots, visit) FOR_EACH_IN_STEPS(slots, kSlotStep, visit)

#endif
