// Copies every pool's counts to one buffer, for the CPU to read.
#define WRITES_ARENA
#include "effects/simulate/pool.hlsli"

RWStructuredBuffer<PoolReport> reports : WRITES(U_REPORT);

// The subject is the word of a pool's tallies, and the detail is its place in the report.
[numthreads(kGroupSize, 1, 1)]
void report(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    pool.place.tallies = work.subject;
    [branch] if (work.exists) {
        const PoolReport counts = {tally(kTallyAlive), tally(kTallyDropped), tally(kTallyEnd), 0};
        reports[work.detail] = counts;
        set_tally(kTallyDropped, 0);
    }
}
