// The births that a thread works on.
#include "effects/simulate/pool.hlsli"

// The rows of the segment that holds the parents' events.
RWStructuredBuffer<uint4> parent_rows : WRITES(U_PARENT_ROWS);

BirthJob birth_job_at(uint row) {
    const uint4 first = tables[row];
    const uint4 second = tables[row + 1];
    const BirthJob job = {WORDS_OF(first), WORDS_OF(second)};
    return job;
}

EventSource event_source_of(BirthJob job, uint index) {
    const uint row = job.first_source + index * kRowsPerEventSource;
    const uint4 events = tables[row];
    const uint4 children = tables[row + 1];
    const EventSource source = {WORDS_OF(events), children.x, children.y, asfloat(children.z), asfloat(children.w)};
    return source;
}

EventParent event_parent_of(BirthJob job, uint index) {
    const uint4 row = tables[job.first_source + index * kRowsPerEventSource + 2];
    const EventParent parent = {row.x, row.y, row.zw};
    return parent;
}

// It saturates at a number that no pool can hold.
uint children_of(EventSource source) {
    const uint most = 1U << 28;
    const uint events = parent_rows[source.list].x;
    return events <= most / source.children ? events * source.children : most;
}
