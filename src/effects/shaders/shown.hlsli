// Reads a pool's particles as they are at the moment being shown, which lies between two ticks.
#ifndef BULTI_EFFECTS_SHOWN_HLSLI
#define BULTI_EFFECTS_SHOWN_HLSLI

#include "effects/shaders/motion.hlsli"
#include "effects/shaders/pool.hlsli"

StructuredBuffer<uint> tallies : register(t2);
StructuredBuffer<PositionAndAge> positions : register(t3);
StructuredBuffer<VelocityAndId> velocities : register(t4);

// One past the last slot to show, in a row that the pool's list may have and the frame may not.
uint end_of_row(uint row) {
    return row < pool.run_count ? tallies[run_tally(run_in_row(row), kRunEnd)] : 0;
}

// In world space.
struct Shown {
    bool alive;
    uint id;
    float age;  // Seconds.
    float lifetime;
    float3 position;
    float3 velocity;
    float3 axis;
    float size;
    float rotation;  // Radians.
    float4 color;
};

Shown show_slot(RunState run, uint slot) {
    const uint index = stream_index(run, slot);
    Particle particle = make_particle(positions[index], velocities[index], run.seed);
    advance(particle, -min(run.rewind, particle.age));

    const float life = life_of(particle);
    Shown shown;
    shown.alive = particle.age < lifetime_in_ticks(particle);
    shown.id = particle.id;
    shown.age = particle.age / emitter_tick_rate();
    shown.lifetime = emitter_lifetime(particle);
    shown.position = particle.position;
    shown.velocity = particle.velocity * emitter_speed_scale(particle, life);
    if (kLocalSpace) {
        shown.position = transform_point(run.world_from_emitter, shown.position);
        shown.velocity = transform_vector(run.world_from_emitter, shown.velocity);
    }
    shown.axis = transform_vector(run.world_from_emitter, emitter_axis());
    shown.size = emitter_size(particle, life) * run.scale;
    shown.rotation = radians(emitter_rotation(particle, life));
    shown.color = emitter_color(particle, life);
    return shown;
}

#endif
