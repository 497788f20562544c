// One tick: ages and moves particles, and frees the slots of those that died in the last tick.
// They keep them that long so that frames within the tick of their death can still show them.
#include "effects/simulate/step.hlsli"

void update_slot(uint slot) {
    Particle particle = load_particle(slot, 1);
    const bool is_free = particle.age == kFreeSlot;
    [branch] if (particle.age < particle.end_age) {
        BY_PROGRAM if (HAS(kProgramSteps)) {
            step_particle(particle, slot, 1, false);
            store_motion(slot, particle);
        } else {
            particle.age += 1;
        }
        count_death(particle);
    } else {
        particle.age = kFreeSlot;
        [branch] if (!is_free) {
            flip_slot(occupied_slots(), slot, -1);
        }
    }
    store_age(slot, particle.age);
}

// The subject is a pool.
[numthreads(kGroupSize, 1, 1)]
void update(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    enter_pool(work.subject);
    const uint2 slots = slots_of(work, tally(kTallyEnd));
    FOR_EACH_PARTICLE(slots, kSlotStep, update_slot(slot))
}
