// One tick: ages and moves particles, and frees the slots of those that died in the last tick.
// They keep them that long so that frames within the tick of their death can still show them.
#include "effects/shaders/simulate/step.hlsli"

void update_slot(uint slot) {
    const Particle particle = load_particle(slot, 1);
    const bool alive = particle.age < particle.end_age;
    [branch] if (alive && (this_run.flags & kRunClears) == 0) {
        step_and_store(particle, slot, 1);
    } else if (particle.age != kFreeSlot) {
        ages[stream_index(this_run, slot)].age = kFreeSlot;
        flip_slot(this_run, slot, -1);
        if (alive) {
            count_death();
        }
    }
}

[numthreads(kGroupSize, 1, 1)]
void update(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    if (group.y >= pool.run_count) {
        return;
    }
    this_run = runs[group.y];
    const uint2 slots = slots_of(group, thread, tallies[run_tally(this_run, kRunEnd)]);
    FOR_EACH_SLOT(slots, update_slot(slot))
}
