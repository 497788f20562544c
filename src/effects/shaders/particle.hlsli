// A particle of one emitter: its state, its random numbers, and the emitter's generated functions.
#ifndef BULTI_EFFECTS_PARTICLE_HLSLI
#define BULTI_EFFECTS_PARTICLE_HLSLI

#include "effects/shaders/common.hlsli"

struct Particle {
    float3 position;  // In the world, or relative to the emitter if kLocalSpace.
    float3 velocity;  // Before the speed scale.
    float age;        // Ticks.
    uint id;
    uint seed;  // Of this emitter in this run.
};

Particle make_particle(PositionAndAge first, VelocityAndId second, uint seed) {
    Particle particle;
    particle.position = first.position;
    particle.velocity = second.velocity;
    particle.age = first.age;
    particle.id = second.id;
    particle.seed = seed;
    return particle;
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
    uint4 state = uint4(particle.id, particle.seed, stream / 4, 0) * 1664525U + 1013904223U;
    state = mix_lanes(state);
    state = mix_lanes(state ^ (state >> 16));
    return float4(int4(state >> 8)) / 16777216.0;
}

float random(Particle particle, uint stream) {
    return random4(particle, stream)[stream % 4];
}

#include "effects/shaders/shapes.hlsli"

static const uint kAlignCamera = 0;
static const uint kAlignVelocity = 1;
static const uint kAlignAxis = 2;

static const uint kBlendAlpha = 0;
static const uint kBlendAdditive = 1;
static const uint kBlendPremultiplied = 2;
static const uint kBlendOpaque = 3;

// The emitter_*() functions and the emitter's constants; compile/emitter_code.cpp writes them.
#include "generated.hlsli"

float lifetime_in_ticks(Particle particle) {
    return emitter_lifetime(particle) * emitter_tick_rate();
}

// Age over lifetime: what the curves are drawn against.
float life_of(Particle particle) {
    return particle.age / lifetime_in_ticks(particle);
}

#endif
