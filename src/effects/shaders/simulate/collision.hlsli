// Moves a particle through one step, bouncing and sliding on what it meets.
#include "effects/shaders/motion.hlsli"
#include "effects/shaders/simulate/world_colliders.hlsli"

// A corner of three surfaces takes three contacts. Time left after the last is not used.
static const uint kMaxContacts = 4;

// The first real impact of a step. Resting on a surface is none.
struct Impact {
    bool happened;
    Particle particle;  // Just after it.
    float3 normal;      // As stored.
};

Sweep sweep_in_effect(Particle from, float3 travel, float ticks, float radius) {
    const Sweep sweep = {position_in_effect(from), vector_in_effect(travel), radius, ticks / emitter_tick_rate()};
    return sweep;
}

// The hit's position is from the particle's, and all of it is as stored.
Hit first_hit(Particle from, float3 travel, float ticks) {
    const float radius = max(emitter_radius(from), 0);
    const Sweep near_sweep = sweep_in_effect(from, travel, ticks, radius);
    Hit hit = emitter_sweep(from, aged(from, ticks), near_sweep);
    hit.position = stored_from_effect(hit.position - near_sweep.from);
    hit.normal = stored_from_effect(hit.normal);
    hit.surface_velocity = stored_from_effect(hit.surface_velocity);

    const Sweep world_sweep = {position_in_world(from), vector_in_world(travel), radius * this_run.scale, near_sweep.seconds};
    Hit in_world = sweep_world(world_sweep);
    in_world.position = stored_from_world(in_world.position - world_sweep.from);
    in_world.normal = stored_from_world(in_world.normal);
    keep_earlier(hit, in_world);
    hit.normal = direction_or(hit.normal, float3(0, 1, 0));
    return hit;
}

// The share of `along` that is left when friction has stopped `pressed` of speed into the surface.
float after_friction(float3 along, float pressed, float friction) {
    return saturate(1 - friction * pressed / max(length(along), 1e-12));
}

// Keeps a free step on the surface that supports it.
void slide(inout Particle next, inout float3 travel, Hit support, float seconds) {
    const float3 velocity = next.velocity - support.surface_velocity;
    const float pressed = max(-dot(velocity, support.normal), 0);
    const float3 along = velocity + support.normal * pressed;
    const float kept = after_friction(along, pressed, emitter_friction(next));
    next.velocity = along * kept + support.surface_velocity;

    // Friction acts all through the step, so it takes half as much of the travel.
    float3 moved = travel - support.surface_velocity * seconds;
    moved += support.normal * max(-dot(moved, support.normal), 0);
    moved *= after_friction(moved, 0.5 * pressed * seconds, emitter_friction(next));
    travel = moved + support.surface_velocity * seconds;
}

// Changes the velocity at a contact. `weight` is the acceleration into the surface. Returns whether
// the particle came in faster than one at rest would.
bool respond(inout Particle particle, Hit hit, float weight, out bool leaves) {
    const float resting_speed = max(1.5 * weight / emitter_tick_rate(), 2 * sqrt(weight * kSkin));
    const float3 velocity = particle.velocity - hit.surface_velocity;
    const float incoming = max(-dot(velocity, hit.normal), 0);
    const float3 along = velocity - hit.normal * dot(velocity, hit.normal);
    const bool is_impact = incoming > resting_speed + 1e-4;
    const float friction = emitter_friction(particle);
    const float kept = is_impact ? saturate(1 - friction) : after_friction(along, incoming, friction);
    const float rebound = incoming * emitter_bounce(particle);
    leaves = rebound > resting_speed;
    particle.velocity = hit.surface_velocity + along * kept + hit.normal * (leaves ? rebound : 0);
    return is_impact;
}

Impact move_and_collide(inout Particle particle, float ticks) {
    Impact impact = (Impact)0;
    Hit support = no_hit();
    [loop] for (uint contact = 0; contact < kMaxContacts && ticks > 0; ++contact) {
        const float seconds = ticks / emitter_tick_rate();
        Particle next = particle;
        advance(next, ticks);
        const float3 acceleration = (next.velocity - particle.velocity) / seconds;
        float3 travel = next.position - particle.position;
        if (support.part != kNoHit) {
            slide(next, travel, support, seconds);
        }
        const Hit hit = first_hit(particle, travel, ticks);
        const float part = min(hit.part, 1);
        particle.position += hit.part == kNoHit ? travel : hit.position;
        particle.velocity = lerp(particle.velocity, next.velocity, part);
        particle = aged(particle, ticks * part);
        ticks *= 1 - part;
        if (hit.part != kNoHit) {
            bool leaves;
            const bool is_impact = respond(particle, hit, max(-dot(acceleration, hit.normal), 0), leaves);
            support = hit;
            support.part = leaves ? kNoHit : hit.part;
            if ((is_impact || kDiesOnContact) && !impact.happened) {
                impact.happened = true;
                impact.particle = particle;
                impact.normal = hit.normal;
            }
            if (kDiesOnContact) {
                particle.end_age = particle.age;
                ticks = 0;
            }
        }
    }
    return impact;
}
