// A particle of one emitter: its state, its random numbers, and the emitter's generated functions.
#ifndef BULTI_EFFECTS_PARTICLE_HLSLI
#define BULTI_EFFECTS_PARTICLE_HLSLI

#include "effects/shaders/pool.hlsli"
#include "effects/shaders/simulate/types.h"

// The run that this thread works on. Every entry point sets it first.
static RunState this_run;

StructuredBuffer<float4> properties : READS(T_PROPERTIES);

struct Particle {
    // In the world, or if kLocalSpace, from the emitter along the effect's axes: "as stored".
    float3 position;
    float3 velocity;  // Before the speed scale.
    float3 last_position;
    float age;  // These three in ticks.
    float lifetime;
    float end_age;
    float time;  // Seconds.
    uint id;
    uint parent;
    float4 inherited;
};

// Age over lifetime: what the curves are drawn against.
float life_of(Particle particle) {
    return particle.age / particle.lifetime;
}

uint4 mix_lanes(uint4 state) {
    state.x += state.y * state.w;
    state.y += state.z * state.x;
    state.z += state.x * state.y;
    state.w += state.y * state.z;
    return state;
}

// The four uniform numbers in [0, 1) of the row that holds `stream`, by Jarzynski and Olano's pcg4d.
float4 random4(Particle particle, uint stream) {
    uint4 state = uint4(particle.id, this_run.seed, stream / 4, 0) * 1664525U + 1013904223U;
    state = mix_lanes(state);
    state = mix_lanes(state ^ (state >> 16));
    return float4(int4(state >> 8)) / 16777216.0;
}

float random(Particle particle, uint stream) {
    return random4(particle, stream)[stream % 4];
}

float3 emitter_origin(Particle particle);
float3 position_in_effect(Particle particle);
float3 vector_in_effect(float3 stored);

#include "effects/shaders/colliders.hlsli"
#include "effects/shaders/expressions.hlsli"
#include "effects/shaders/forces.hlsli"
#include "effects/shaders/grid_colliders.hlsli"
#include "effects/shaders/shapes.hlsli"

// The emitter_*() functions and the emitter's constants, written by the files of compile/. Whatever
// an emitter does not use is switched off by a constant, and the compiler leaves it out.
#include "generated.hlsli"

// In the effect's space.
float3 emitter_origin(Particle particle) {
    return this_run.emitter_position + emitter_offset(particle);
}

// Not `?:`, which works out both sides: FXC would take in the emitter's position expression wherever
// this is called, and it gives up on a loop that holds too much code.
float3 position_in_effect(Particle particle) {
    float3 position = transform_point(this_run.effect_from_world, particle.position);
    if (kLocalSpace) {
        position = particle.position + emitter_origin(particle);
    }
    return position;
}

float3 vector_in_effect(float3 stored) {
    return kLocalSpace ? stored : transform_vector(this_run.effect_from_world, stored);
}

float3 position_in_world(Particle particle) {
    float3 position = particle.position;
    if (kLocalSpace) {
        position = transform_point(this_run.world_from_effect, position_in_effect(particle));
    }
    return position;
}

float3 vector_in_world(float3 stored) {
    return kLocalSpace ? transform_vector(this_run.world_from_effect, stored) : stored;
}

float3 stored_from_effect(float3 direction) {
    return kLocalSpace ? direction : transform_vector(this_run.world_from_effect, direction);
}

float3 stored_from_world(float3 direction) {
    return kLocalSpace ? transform_vector(this_run.effect_from_world, direction) : direction;
}

// In ticks.
float draw_lifetime(Particle particle) {
    const float shortest = 1e-6;
    return max(emitter_lifetime(particle), shortest) * emitter_tick_rate();
}

float4 color_of(Particle particle) {
    return max(emitter_color(particle), 0) * float4(particle.inherited.rgb, 1);
}

float size_of(Particle particle) {
    return emitter_size(particle) * particle.inherited.a;
}

// The same particle, `ticks` older, in the same place.
Particle aged(Particle particle, float ticks) {
    particle.age += ticks;
    particle.time += ticks / emitter_tick_rate();
    return particle;
}

#endif
