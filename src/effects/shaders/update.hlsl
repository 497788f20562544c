// One tick: ages and moves particles, and frees the slots of those that died in the last tick.
// They keep them that long so that frames within the tick of their death can still show them.
#include "effects/shaders/motion.hlsli"
#include "effects/shaders/simulation.hlsli"

RWStructuredBuffer<PositionAndAge> positions : register(u2);
RWStructuredBuffer<VelocityAndId> velocities : register(u3);

void update_slot(RunState run, uint slot) {
    const uint index = stream_index(run, slot);
    PositionAndAge stored = positions[index];
    if (stored.age == kFreeSlot) {
        return;
    }
    Particle particle = make_particle(stored, velocities[index], run.seed);
    const float lifetime = lifetime_in_ticks(particle);
    const bool was_alive = particle.age < lifetime;
    const bool retires = !was_alive || (run.flags & kRunClears) != 0;
    advance(particle, 1);

    stored.position = particle.position;
    stored.age = retires ? kFreeSlot : particle.age;
    positions[index] = stored;
    velocities[index].velocity = particle.velocity;

    [branch] if (stored.age >= lifetime) {
        if (was_alive) {
            count_death();
        }
        if (retires) {
            flip_slot(run, slot, -1);
        }
    }
}

[numthreads(kGroupSize, 1, 1)]
void update(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    if (group.y >= pool.run_count) {
        return;
    }
    const RunState run = runs[group.y];
    const uint2 slots = slots_of(group, thread, tallies[run_tally(run, kRunEnd)]);
    [loop] for (uint slot = slots.x; slot < slots.y; slot += kGroupSize) {
        update_slot(run, slot);
    }
}
