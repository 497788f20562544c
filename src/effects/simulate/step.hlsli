// Takes a live particle to the end of a tick, with all that happens on the way, and stores it.
#define WRITES_ARENA
#include "effects/simulate/collision.hlsli"
#include "effects/simulate/events.hlsli"

// As FOR_EACH_IN_STEPS, but see takes_one_particle() in runtime/shader_table.h.
#ifdef ONE_PARTICLE
#define FOR_EACH_PARTICLE(slots, stride, visit) \
    [branch] if (slots.x < slots.y) {           \
        const uint slot = slots.x;              \
        visit;                                  \
    }
#else
#define FOR_EACH_PARTICLE FOR_EACH_IN_STEPS
#endif

void store_trail_point(uint slot, Particle particle) {
    rows[trail_row(slot, trail_point_by(particle.age))] = asuint(float4(particle.position, min(particle.age, particle.end_age)));
}

// What a look needs of a particle's past.
void store_history(uint slot, Step step) {
    BY_PROGRAM if (HAS(kProgramStoresTurn)) {
        const uint row = attribute_row(kAttributeTurn, slot, 1);
        const float before = step.is_birth ? 0 : asfloat(rows[row].x);
        const float turned = before + spin_in_step * (step.tick_end_age - step.start.age) / tick_rate();
        rows[row] = asuint(float4(turned - 360 * round(turned / 360), spin_in_step, step.tick_end_age, 0));
    }
    const bool moves = length(step.end.velocity) > kSpeedAtRest;
    BY_PROGRAM if (HAS(kProgramStoresHeading) && (moves || step.is_birth)) {
        rows[attribute_row(kAttributeHeading, slot, 1)] = asuint(float4(moves ? step.end.velocity : step.start.velocity, 0));
    }
}

// A particle that dies on the way stays where it died, though its age goes on. One that stores no
// last step flies on instead, so that drawing can take the whole step back in closed form.
void step_particle(inout Particle particle, uint slot, float ticks, bool is_birth) {
    Step step = (Step)0;
    step.is_birth = is_birth;
    step.start = particle;
    step.tick_end_age = particle.age + ticks;
    const bool stops = HAS(kProgramStoresLastStep);
    step.impact = move_particle(particle, stops ? min(ticks, particle.end_age - particle.age) : ticks, step.start.origin);
    BY_PROGRAM if (stops) {
        particle = aged(particle, min(step.tick_end_age, particle.end_age) - particle.age);
        BY_PROGRAM if (HAS(kProgramHasKillVolumes)) {
            apply_kill_volumes(step.start, particle);
        }
        particle.age = min(step.tick_end_age, particle.end_age);
        step.end = particle;
        store_history(slot, step);
        BY_PROGRAM if (HAS(kProgramHasEvents)) {
            record_events(slot, step);
        }
        particle.last_position = step.start.position;
    }
    particle.age = step.tick_end_age;
    BY_PROGRAM if (HAS(kProgramTrail) && trail_point_by(particle.age) != trail_point_by(step.start.age)) {
        store_trail_point(slot, particle);
    }
}

void store_motion(uint slot, Particle particle) {
    positions[pool.place.positions + slot] = pack_vector(particle.position);
    velocities[pool.place.velocities + slot] = pack_vector(particle.velocity);
    BY_PROGRAM if (HAS(kProgramStoresLastStep)) {
        rows[attribute_row(kAttributeLastStep, slot, 1)] = asuint(float4(particle.last_position, particle.end_age));
    }
}

void store_age(uint slot, float age) {
    words[pool.place.ages + 2 * slot] = asuint(age);
}

// Call it once for each step.
void count_death(Particle particle) {
    [branch] if (particle.age >= particle.end_age) {
        InterlockedAdd(words[pool.place.tallies + kTallyAlive], 0xFFFFFFFFU);
    }
}
