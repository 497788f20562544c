// Writes a range of one pool's slots out in full, for the CPU to read.
#include "effects/simulate/shown.hlsli"

cbuffer Range : CONSTANTS(B_PASS) {
    SnapshotConstants range;
};

RWStructuredBuffer<SnapshotRecord> records : register(u0);

[numthreads(kGroupSize, 1, 1)]
void snapshot(uint3 id : SV_DispatchThreadID) {
    enter_pool(range.pool);
    SnapshotRecord record = (SnapshotRecord)0;
    record.age = -1;
    [branch] if (id.x < range.slot_count && range.first_slot + id.x < tally(kTallyEnd)) {
        const Shown shown = show_slot(range.first_slot + id.x);
        const Particle particle = shown.particle;
        record.position = shown.position;
        record.age = shown.alive ? particle.age / tick_rate() : -1;
        record.velocity = shown.velocity + range.emitter_velocity * (HAS(kProgramLocalSpace) ? 1 : 0);
        record.lifetime = particle.lifetime / tick_rate();
        record.color = shown.color;
        record.size = shown.size;
        record.id = particle.id;
        record.parent = particle.parent;
    }
    [branch] if (id.x < range.slot_count) {
        records[id.x] = record;
    }
}
