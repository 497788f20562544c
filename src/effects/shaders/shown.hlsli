// Reads a pool's particles as they are at the moment being shown, which lies between two ticks.
#ifndef BULTI_EFFECTS_SHOWN_HLSLI
#define BULTI_EFFECTS_SHOWN_HLSLI

#include "effects/shaders/motion.hlsli"
#include "effects/shaders/streams.hlsli"

StructuredBuffer<uint> tallies : READS(T_TALLIES);

// In ticks. Rounding must not hide a particle at the very moment of its birth.
static const float kBirthSlack = 1e-4;

// One past the last slot to show, in a row that the pool's list may have and the frame may not.
uint end_of_row(uint row) {
    return row < pool.run_count ? tallies[run_tally(run_in_row(row), kRunEnd)] : 0;
}

// In world space.
struct Shown {
    Particle particle;
    bool alive;
    float3 position;
    float3 velocity;
    float3 axis;
    float size;
    float rotation;  // Radians.
    float4 color;
};

Particle rewound(Particle particle, float ticks) {
    if (kCoasts) {
        const float age = particle.age - ticks;
        Particle moved = particle;
        moved.age = 0;
        advance(moved, min(age, particle.end_age));
        particle.position = moved.position;
        particle.velocity = moved.velocity;
        return aged(particle, -ticks);
    }
    if (!kHasLastStep) {
        advance(particle, -ticks);
        return particle;
    }
    const float start = max(particle.age - 1, 0);
    const float span = min(particle.age, particle.end_age) - start;
    particle = aged(particle, -ticks);
    const float undone = span > 0 ? saturate(1 - (particle.age - start) / span) : 0;
    particle.position += (particle.last_position - particle.position) * undone;
    return particle;
}

Shown show_slot(uint slot) {
    const Particle stored = load_particle(slot, 0);
    const Particle particle = rewound(stored, min(this_run.rewind, stored.age));
    Shown shown;
    shown.particle = particle;
    shown.alive = particle.age < particle.end_age && stored.age + kBirthSlack >= this_run.rewind;
    shown.position = position_in_world(particle);
    shown.velocity = vector_in_world(particle.velocity) * emitter_speed_scale(particle);
    shown.axis = transform_vector(this_run.world_from_effect, emitter_axis(particle));
    shown.size = size_of(particle) * this_run.scale;
    shown.rotation = radians(emitter_rotation(particle) + emitter_spin(particle) * particle.age / emitter_tick_rate());
    shown.color = color_of(particle);
    return shown;
}

// For an entry of list_slots.hlsl. Sets the run, and returns the slot.
uint enter_listed(uint listed) {
    this_run = run_in_row(listed / pool.capacity);
    return listed % pool.capacity;
}

#endif
