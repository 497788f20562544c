// Moves a particle through one step, bouncing and sliding on what it meets.
#include "effects/simulate/colliders.hlsli"
#include "effects/simulate/forces.hlsli"
#include "effects/simulate/grid_colliders.hlsli"
#include "effects/simulate/world_colliders.hlsli"

// What a contact is with.
static const float kOnNoSurface = 0;
static const float kOnEffectSurface = 1;
static const float kOnWorldSurface = 2;

// The first real impact of a step. Resting on a surface is none.
struct Impact {
    bool happened;
    Particle particle;  // Just after it.
    float3 normal;      // As stored.
    float surface;
};

Sweep sweep_in_effect(Particle from, float3 travel, float ticks, float radius) {
    const Sweep sweep = {position_in_effect(from), vector_in_effect(travel), radius, ticks / tick_rate()};
    return sweep;
}

Collider collider_in_program(uint row) {
    return make_collider(program_row(row), program_row(row + 1), program_row(row + 2), program_row(row + 3), program_row(row + 4));
}

// A collider or a kill volume where it is at the end of a step, and how far it has moved in it.
struct PlacedCollider {
    Collider collider;
    float3 shift;
    uint module;
    uint type;  // kColliderIsGrid and so on.
};

// Turn 2N of a list places its Nth at the start of the step, and turn 2N + 1 at the end. One loop
// goes over both; see kProgramHeavyFeatures.
void place_collider(inout PlacedCollider placed, uint list, uint turn, Particle start, Particle end) {
    const uint module = list + turn / 2 * kRowsPerColliderModule;
    Particle particle = start;
    if (turn % 2 != 0) {
        particle = end;
    }
    EVALUATE_AT(Collider, module, particle);
    placed.shift = register3(kColliderPosition) - (turn % 2 != 0 ? placed.shift : float3(0, 0, 0));
    placed.module = module;
    placed.type = module_type;
    placed.collider = collider_in_program(module + kColliderShapeRow);
    placed.collider.position += register3(kColliderPosition);
    placed.collider.radius = registers[kColliderRadius];
    if ((placed.type & kColliderKeepsHeight) != 0) {
        placed.collider.half_size.y = max(registers[kColliderHalfHeight] - placed.collider.radius, 0);
    }
}

Hit sweep_placed(PlacedCollider placed, Sweep sweep) {
    Hit hit;
    BY_PROGRAM if ((placed.type & kColliderIsGrid) != 0) {
        const uint4 samples = program_row(placed.module + kColliderGridRow);
        const Grid grid = {placed.collider, samples.xyz, samples.w};
        hit = sweep_grid(grid, relative_to(sweep, placed.shift));
    } else {
        hit = sweep_collider(placed.collider, relative_to(sweep, placed.shift));
    }
    return moving_at(hit, sweep, placed.shift);
}

// Against the effect's own colliders, in its space.
Hit sweep_effect(Particle start, Particle end, Sweep sweep) {
    Hit hit = no_hit();
    [loop] for (uint still = 0; still < header.still_colliders.y; ++still) {
        keep_earlier(hit, sweep_collider(collider_in_program(header.still_colliders.x + still * kRowsPerCollider), sweep));
    }
    PlacedCollider placed = (PlacedCollider)0;
    MODULE_LOOP for (uint turn = 0; turn < 2 * header.colliders.y; ++turn) {
        place_collider(placed, header.colliders.x, turn, start, end);
        BY_PROGRAM if (turn % 2 != 0) {
            keep_earlier(hit, sweep_placed(placed, sweep));
        }
    }
    return hit;
}

// The hit's position is from the particle's, and all of it is as stored.
Hit first_hit(Particle from, float3 travel, float ticks, float radius, out float surface) {
    const Sweep near_sweep = sweep_in_effect(from, travel, ticks, radius);
    Hit hit = sweep_effect(from, aged(from, ticks), near_sweep);
    hit.position = stored_from_effect(hit.position - near_sweep.from);
    hit.normal = stored_from_effect(hit.normal);
    hit.surface_velocity = stored_from_effect(hit.surface_velocity);

    const Sweep world_sweep = {position_in_world(from), vector_in_world(travel), radius * pool.scale, near_sweep.seconds};
    Hit in_world = sweep_world(world_sweep);
    in_world.position = stored_from_world(in_world.position - world_sweep.from);
    in_world.normal = stored_from_world(in_world.normal);
    surface = in_world.part < hit.part ? kOnWorldSurface : kOnEffectSurface;
    keep_earlier(hit, in_world);
    hit.normal = direction_or(hit.normal, float3(0, 1, 0));
    return hit;
}

// The share of `along` that is left when friction has stopped `pressed` of speed into the surface.
float after_friction(float3 along, float pressed, float friction) {
    return saturate(1 - friction * pressed / max(length(along), 1e-12));
}

// The surface that a particle rests on, and the normal of one that it rested on before in this step.
struct Support {
    Hit latest;
    float3 earlier;
};

// `motion` without what goes into the support. Wedged between two surfaces, it follows their crease,
// and leans out of it by more than rounding could take back.
float3 along_support(float3 motion, Support support) {
    const float3 normal = support.latest.normal;
    const float3 on_latest = motion + normal * max(-dot(motion, normal), 0);
    const float3 crease = cross(normal, support.earlier);
    const float3 on_both = crease * (dot(motion, crease) / max(dot(crease, crease), 1e-12));
    const bool is_wedged = dot(on_latest, support.earlier) < 0 && dot(crease, crease) > 1e-6;
    return is_wedged ? on_both + (normal + support.earlier) * (1e-5 * length(on_both)) : on_latest;
}

// Keeps a free step on the surfaces that support it.
void slide(inout Particle next, inout float3 travel, Support support, float seconds) {
    EVALUATE(Contact, next);
    const float friction = registers[kContactFriction];
    const float3 carried = support.latest.surface_velocity;
    const float3 along = along_support(next.velocity - carried, support);
    const float pressed = length(next.velocity - carried - along);
    next.velocity = along * after_friction(along, pressed, friction) + carried;

    // Friction acts all through the step, so it takes half as much of the travel.
    const float3 moved = along_support(travel - carried * seconds, support);
    travel = moved * after_friction(moved, 0.5 * pressed * seconds, friction) + carried * seconds;
}

// Changes the velocity at a contact. `weight` is the acceleration into the surface. Returns whether
// the particle came in faster than one at rest would.
bool respond(inout Particle particle, Hit hit, float weight, out bool leaves) {
    EVALUATE(Contact, particle);
    const float resting_speed = max(1.5 * weight / tick_rate(), 2 * sqrt(weight * kSkin));
    const float3 velocity = particle.velocity - hit.surface_velocity;
    const float incoming = max(-dot(velocity, hit.normal), 0);
    const float3 along = velocity - hit.normal * dot(velocity, hit.normal);
    const bool is_impact = incoming > resting_speed + 1e-4;
    const float friction = registers[kContactFriction];
    const float kept = is_impact ? saturate(1 - friction) : after_friction(along, incoming, friction);
    const float rebound = incoming * registers[kContactBounce];
    leaves = rebound > resting_speed;
    particle.velocity = hit.surface_velocity + along * kept + hit.normal * (leaves ? rebound : 0);
    return is_impact;
}

// Takes a particle that collides along its free step to `next`, as far as its first contact.
// Returns the ticks that are left.
float collide(inout Particle particle, Particle next, float ticks, float radius, inout Support support, inout Impact impact) {
    const float seconds = ticks / tick_rate();
    const float3 acceleration = (next.velocity - particle.velocity) / seconds;
    float3 travel = next.position - particle.position;
    [branch] if (support.latest.part != kNoHit) {
        slide(next, travel, support, seconds);
    }
    float surface;
    const Hit hit = first_hit(particle, travel, ticks, radius, surface);
    const float part = min(hit.part, 1);
    particle.position += hit.part == kNoHit ? travel : hit.position;
    particle.velocity = lerp(particle.velocity, next.velocity, part);
    particle = aged(particle, ticks * part);
    ticks *= 1 - part;
    [branch] if (hit.part != kNoHit) {
        bool leaves;
        const bool is_impact = respond(particle, hit, max(-dot(acceleration, hit.normal), 0), leaves);
        support.earlier = support.latest.part != kNoHit ? support.latest.normal : float3(0, 0, 0);
        support.latest = hit;
        support.latest.part = leaves ? kNoHit : hit.part;
        if ((is_impact || HAS(kProgramDiesOnContact)) && !impact.happened) {
            impact.happened = true;
            impact.particle = particle;
            impact.normal = hit.normal;
            impact.surface = surface;
        }
        if (HAS(kProgramDiesOnContact)) {
            particle.end_age = particle.age;
            ticks = 0;
        }
    }
    return ticks;
}

// Moves a particle on by `ticks`. `start_origin` is where its emitter was when it set off.
Impact move_particle(inout Particle particle, float ticks, out float3 start_origin) {
    Impact impact = (Impact)0;
    start_origin = 0;
    if (!MAY_HAVE(kProgramCollides)) {
        EVALUATE(Contact, particle);
        start_origin = particle.origin;
        advance(particle, ticks, registers[kSpeedScale]);
    } else {
        Support support = (Support)0;
        support.latest = no_hit();
        bool goes_on = true;
        [loop] for (uint contact = 0; contact < kMaxContacts && goes_on; ++contact) {
            EVALUATE(Contact, particle);
            start_origin = contact == 0 ? particle.origin : start_origin;
            const float radius = max(registers[kContactRadius], 0);
            Particle next = particle;
            advance(next, ticks, registers[kSpeedScale]);
            BY_PROGRAM if (!HAS(kProgramCollides)) {
                particle = next;
                ticks = 0;
            } else if (ticks > 0) {
                ticks = collide(particle, next, ticks, radius, support, impact);
            }
            goes_on = ticks > 0;
        }
    }
    return impact;
}

// Stops the particle where it first meets a kill volume on its way from `start`.
void apply_kill_volumes(Particle start, inout Particle particle) {
    const float3 travel = particle.position - start.position;
    const float ticks = particle.age - start.age;
    const Sweep sweep = sweep_in_effect(start, travel, ticks, 0);
    float part = kNoHit;
    PlacedCollider placed = (PlacedCollider)0;
    MODULE_LOOP for (uint turn = 0; turn < 2 * header.kill_volumes.y; ++turn) {
        place_collider(placed, header.kill_volumes.x, turn, start, particle);
        const Sweep relative = relative_to(sweep, placed.shift);
        BY_PROGRAM if (turn % 2 != 0 && (placed.type & kColliderKillsOutside) != 0) {
            part = min(part, leave_volume(placed.collider, relative));
        } else if (turn % 2 != 0) {
            part = min(part, enter_volume(placed.collider, relative));
        }
    }
    if (part <= 1) {
        particle.position = start.position + travel * part;
        particle = aged(particle, ticks * (part - 1));
        particle.end_age = particle.age;
    }
}
