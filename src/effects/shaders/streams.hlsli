// A pool's particles in memory. They are writable if WRITES_STREAMS is defined.
#ifndef BULTI_EFFECTS_STREAMS_HLSLI
#define BULTI_EFFECTS_STREAMS_HLSLI

#include "effects/shaders/particle.hlsli"

#ifdef WRITES_STREAMS
#define STREAM(Element, name, read, write) RWStructuredBuffer<Element> name : WRITES(write)
#else
#define STREAM(Element, name, read, write) StructuredBuffer<Element> name : READS(read)
#endif

STREAM(PackedVector, positions, T_POSITIONS, U_POSITIONS);
STREAM(PackedVector, velocities, T_VELOCITIES, U_VELOCITIES);
STREAM(AgeAndId, ages, T_AGES, U_AGES);
STREAM(LastStep, last_steps, T_LAST_STEPS, U_LAST_STEPS);
STREAM(Traits, traits, T_TRAITS, U_TRAITS);
STREAM(PositionAndAge, trail_points, T_TRAIL_POINTS, U_TRAIL_POINTS);
STREAM(uint, ribbon_slots, T_RIBBON_SLOTS, U_RIBBON_SLOTS);

// `ticks_behind` says how long before the end of the run's tick the stored state is. If kCoasts,
// the position and velocity are those of its birth.
Particle load_particle(uint slot, float ticks_behind) {
    const uint index = stream_index(this_run, slot);
    Particle particle = (Particle)0;
    const AgeAndId age_and_id = ages[index];
    particle.position = unpack_vector(positions[index]);
    particle.velocity = unpack_vector(velocities[index]);
    particle.age = age_and_id.age;
    particle.id = age_and_id.id;
    particle.time = this_run.time - ticks_behind / emitter_tick_rate();
    particle.parent = kNoParent;
    particle.inherited = 1;
    if (kHasTraits) {
        particle.lifetime = traits[index].lifetime;
        particle.parent = traits[index].parent;
        particle.inherited = unpack_halves(traits[index].inherited);
    } else {
        particle.lifetime = draw_lifetime(particle);
    }
    particle.end_age = particle.lifetime;
    if (kHasLastStep) {
        particle.last_position = last_steps[index].position;
        particle.end_age = last_steps[index].end_age;
    }
    return particle;
}

// A trail's point N is from the first tick that ends at an age of N * emitter_trail_ticks() or more.
uint trail_point_by(float age) {
    return uint(age / emitter_trail_ticks());
}

uint trail_index(uint slot, uint number) {
    const uint ring = kTrailSegments + kSpareTrailPoints;
    return stream_index(this_run, slot) * ring + number % ring;
}

// Where a ribbon notes which slot has the particle with this id.
uint ribbon_index(uint id) {
    return stream_index(this_run, id % pool.capacity);
}

#endif
