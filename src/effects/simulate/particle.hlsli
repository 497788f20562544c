// A particle of the thread's pool: its state, its random numbers, and the spaces that it is in.
#ifndef BULTI_EFFECTS_PARTICLE_HLSLI
#define BULTI_EFFECTS_PARTICLE_HLSLI

#include "effects/simulate/program_rows.hlsli"

struct Particle {
    // In the world, or in local space from the emitter along the effect's axes: "as stored".
    float3 position;
    float3 velocity;  // Before the speed scale.
    float3 last_position;
    float3 origin;  // Its emitter's place in the effect, as of the last module evaluated for it.
    float age;      // These three in ticks.
    float lifetime;
    float end_age;  // The lifetime, unless something has cut it short.
    float time;     // Seconds.
    uint id;
    uint parent;
    float4 inherited;  // Factors for red, green, blue and size.
};

// Metres a second. A slower particle keeps the heading that it had.
static const float kSpeedAtRest = 1e-3;

// Age over lifetime: what the curves are drawn against.
float life_of(Particle particle) {
    return particle.age / particle.lifetime;
}

// The same particle, `ticks` older, in the same place.
Particle aged(Particle particle, float ticks) {
    particle.age += ticks;
    particle.time += ticks / tick_rate();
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
    uint4 state = uint4(particle.id, pool.seed, stream / 4, 0) * 1664525U + 1013904223U;
    state = mix_lanes(state);
    state = mix_lanes(state ^ (state >> 16));
    return float4(int4(state >> 8)) / 16777216.0;
}

float pick(float4 values, uint component) {
    const float2 pair = component < 2 ? values.xy : values.zw;
    return component % 2 == 0 ? pair.x : pair.y;
}

float random(Particle particle, uint stream) {
    return pick(random4(particle, stream), stream % 4);
}

float3 position_in_effect(Particle particle) {
    return HAS(kProgramLocalSpace) ? particle.position + particle.origin : transform_point(pool.effect_from_world, particle.position);
}

float3 position_in_world(Particle particle) {
    return HAS(kProgramLocalSpace) ? transform_point(pool.world_from_effect, particle.position + particle.origin) : particle.position;
}

float3 vector_in_effect(float3 stored) {
    return HAS(kProgramLocalSpace) ? stored : transform_vector(pool.effect_from_world, stored);
}

float3 vector_in_world(float3 stored) {
    return HAS(kProgramLocalSpace) ? transform_vector(pool.world_from_effect, stored) : stored;
}

float3 stored_from_effect(float3 direction) {
    return HAS(kProgramLocalSpace) ? direction : transform_vector(pool.world_from_effect, direction);
}

float3 stored_from_world(float3 direction) {
    return HAS(kProgramLocalSpace) ? transform_vector(pool.effect_from_world, direction) : direction;
}

float lifetime_in_ticks(float seconds) {
    const float shortest = 1e-6;
    return max(seconds, shortest) * tick_rate();
}

// In ticks, for an emitter whose lifetime is no expression.
float draw_lifetime(Particle particle) {
    const float4 timing = number_row(kTimingRow);
    float seconds = timing.y;
    BY_PROGRAM if (HAS(kProgramRangedLifetime)) {
        seconds += timing.z * random(particle, kRandomLifetime);
    }
    return lifetime_in_ticks(seconds);
}

// The first of the `count` rows that a slot has of an attribute.
uint attribute_row(uint attribute, uint slot, uint count) {
    const uint offsets = attribute < 4 ? header.attribute_offsets.x : header.attribute_offsets.y;
    return pool.place.rows + (offsets >> (attribute % 4 * 8) & 0xFF) * pool.place.capacity + slot * count;
}

// `ticks_behind` says how long before the end of the run's tick the stored state is. If the emitter
// coasts, the position and velocity are those of its birth.
Particle load_particle(uint slot, float ticks_behind) {
#ifdef WRITES_ARENA
    const uint2 age_and_id = ages_and_ids[pool.place.ages / 2 + slot];
#else
    const uint2 age_and_id = uint2(words[pool.place.ages + 2 * slot], words[pool.place.ages + 2 * slot + 1]);
#endif
    Particle particle = (Particle)0;
    particle.position = unpack_vector(positions[pool.place.positions + slot]);
    particle.velocity = unpack_vector(velocities[pool.place.velocities + slot]);
    particle.age = asfloat(age_and_id.x);
    particle.id = age_and_id.y;
    particle.time = pool.time - ticks_behind / tick_rate();
    particle.parent = kNoParent;
    particle.inherited = 1;
    particle.lifetime = draw_lifetime(particle);
    BY_PROGRAM if (HAS(kProgramStoresBirthValues)) {
        const uint4 values = rows[attribute_row(kAttributeBirthValues, slot, 1)];
        particle.lifetime = asfloat(values.x);
        particle.parent = values.y;
        particle.inherited = unpack_halves(values.zw);
    }
    particle.end_age = particle.lifetime;
    BY_PROGRAM if (HAS(kProgramStoresLastStep)) {
        const float4 last_step = asfloat(rows[attribute_row(kAttributeLastStep, slot, 1)]);
        particle.last_position = last_step.xyz;
        particle.end_age = last_step.w;
    }
    return particle;
}

// A trail's point N is from the first tick that ends at an age of N segments or more.
uint trail_point_by(float age) {
    return uint(quotient(age, number_row(kLookRow).x));
}

uint trail_row(uint slot, uint number) {
    const uint ring = header.trail_segments + kSpareTrailPoints;
    return attribute_row(kAttributeTrail, slot, ring) + number % ring;
}

#endif
