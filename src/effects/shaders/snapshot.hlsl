// Writes a range of one run's slots out in full, for the CPU to read.
#include "effects/shaders/shown.hlsli"

cbuffer Range : register(b0) {
    SnapshotConstants range;
};

RWStructuredBuffer<SnapshotRecord> records : register(u0);

[numthreads(kGroupSize, 1, 1)]
void snapshot(uint3 id : SV_DispatchThreadID) {
    if (id.x >= range.slot_count) {
        return;
    }
    SnapshotRecord record = (SnapshotRecord)0;
    record.age = -1;
    if (range.first_slot + id.x < end_of_row(0)) {
        this_run = run_in_row(0);
        const Shown shown = show_slot(range.first_slot + id.x);
        const Particle particle = shown.particle;
        record.position = shown.position;
        record.age = shown.alive ? particle.age / emitter_tick_rate() : -1;
        record.velocity = shown.velocity + range.emitter_velocity.xyz * (kLocalSpace ? 1 : 0);
        record.lifetime = particle.lifetime / emitter_tick_rate();
        record.color = shown.color;
        record.size = shown.size;
        record.id = particle.id;
        record.parent = particle.parent;
    }
    records[id.x] = record;
}
