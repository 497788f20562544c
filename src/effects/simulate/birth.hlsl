// Starts each new particle at its own moment within its tick, and moves it on to the present. It
// starts from where the emitter then was or, with CHILDREN defined, from a parent's event.
#include "effects/simulate/step.hlsli"
#include "effects/simulate/birth_job.hlsli"
#include "effects/simulate/carriage.hlsli"
#include "effects/simulate/shapes.hlsli"

struct Start {
    float age;       // When the tick of its birth ends.
    uint ticks_ago;  // Whole ticks since then.
    Affine stored_from_shape;
    float3 velocity;  // Inherited, as stored.
};

// Evaluates the Spawn module, and returns the velocity of the emitter's offset.
float3 evaluate_spawn(inout Particle particle) {
    float3 stride = 0;
    if (!MAY_HAVE(kProgramMovingOffset)) {
        EVALUATE(Spawn, particle);
    } else {
        [loop] for (uint turn = first_offset_turn(); turn < kOffsetTurns; ++turn) {
            Particle shifted = aged(particle, 0.5 * side_of_turn(turn));
            EVALUATE(Spawn, shifted);
            stride += side_of_turn(turn) * register3(kOffset);
            particle.origin = shifted.origin;
        }
    }
    return stride * tick_rate();
}

#ifdef CHILDREN

#define CAN_BE_PREWARMED false

// `motion` without its part along `normal`, which may be 0.
float3 along_surface(float3 motion, float3 normal) {
    const float3 unit = direction_or(normal, float3(0, 0, 0));
    return motion - unit * dot(motion, unit);
}

// Takes the event of a parent in local space to its own moment, and into the world. Contacts are
// found with the emitter and the instance where they end up, so one stays on its surface.
MovingPoint carry_event(MovingPoint event, float4 extra, MovingPoint shift, Carriage carriage) {
    const float3 no_normal = 0;
    event.position += along_surface(shift.position, extra.w != kOnNoSurface ? extra.xyz : no_normal);
    event.velocity += shift.velocity;
    MovingPoint carried = into_world(carriage, event);
    if (extra.w == kOnWorldSurface) {
        const float3 contact = transform_point(pool.world_from_effect, event.position);
        carried.position = contact + along_surface(carried.position - contact, transform_vector(pool.world_from_effect, extra.xyz));
    }
    return carried;
}

// Evaluates the Spawn module too.
Start start_of(BirthJob job, uint birth, inout Particle particle) {
    uint index = 0;
    [loop] for (; index + 1 < job.source_count; ++index) {
        const uint children = children_of(event_source_of(job, index));
        if (birth < children) {
            break;
        }
        birth -= children;
    }
    const EventSource source = event_source_of(job, index);
    const uint number = birth / source.children;
    const uint4 entries = parent_rows[source.list + 1 + number / 4];
    const uint2 pair = number % 4 < 2 ? entries.xy : entries.zw;
    const uint listed = number % 2 == 0 ? pair.x : pair.y;
    const float repeat = listed % source.events_per_tick;

    const uint row = source.first + listed / source.events_per_tick * source.rows_per_slot;
    const float4 place = asfloat(parent_rows[row]);
    const uint4 parent = parent_rows[row + 1];
    const uint4 halves = parent_rows[row + 2];
    const float4 extra = unpack_halves(halves.zw);
    const float4 offered = unpack_halves(halves.xy);

    Start start = (Start)0;
    start.age = max(place.w - repeat * source.interval, 0);
    particle.time -= start.age / tick_rate();
    particle.parent = parent.w;
    particle.inherited = float4((source.flags & kInheritsColor) != 0 ? offered.rgb : float3(1, 1, 1), (source.flags & kInheritsSize) != 0 ? offered.a : 1);
    const float3 offset_velocity = evaluate_spawn(particle);

    const Carriage carriage = carriage_at(start.age);
    const EventParent owner = event_parent_of(job, index);
    MovingPoint event = {place.xyz + extra.xyz * repeat, asfloat(parent.xyz)};
    float3 normal = extra.xyz;
    [branch] if (owner.is_local != 0) {
        event = carry_event(event, extra, path_shift_at(owner.pool, start.age), carriage);
        normal = transform_vector(carriage.world_from_effect, normal);
    }
    Affine stored_axes = carriage.world_from_effect;
    BY_PROGRAM if (HAS(kProgramLocalSpace)) {
        // Its own emitter carries it from here on, so it inherits only what the parent has beyond that.
        const Affine effect_from_world = effect_from_world_of(carriage);
        const MovingPoint shift = path_shift_at(pool.row, start.age);
        const float3 in_effect = transform_point(effect_from_world, event.position);
        const float3 relative = event.velocity - transform_point(carriage.velocity_from_effect, in_effect);
        event.position = in_effect - particle.origin - shift.position;
        event.velocity = transform_vector(effect_from_world, relative) - shift.velocity - offset_velocity;
        normal = transform_vector(effect_from_world, normal);
        stored_axes = make_affine(float3(1, 0, 0), float3(0, 1, 0), float3(0, 0, 1), 0);
    }
    float3 up = transform_vector(stored_axes, float3(0, 1, 0));
    float3 side = transform_vector(stored_axes, float3(1, 0, 0));
    float3 front = transform_vector(stored_axes, float3(0, 0, 1));
    if ((source.flags & kAlongNormal) != 0) {
        normal = direction_or(normal, float3(0, 1, 0));
        side = side_of(normal) * length(up);
        front = cross(side, normal);
        up = normal * length(up);
    }
    start.stored_from_shape = make_affine(side, up, front, event.position);
    start.velocity = event.velocity * source.inherit_velocity;
    return start;
}

#else

#define CAN_BE_PREWARMED (!MAY_HAVE(kProgramHeavyFeatures))

BirthBatch batch_of(BirthJob job, uint birth) {
    uint low = 0;
    uint high = job.source_count - 1;
    [loop] while (low < high) {
        const uint middle = (low + high + 1) / 2;
        const bool is_before = tables[job.first_source + middle * kRowsPerBirthBatch].w <= birth;
        low = is_before ? middle : low;
        high = is_before ? high : middle - 1;
    }
    const uint row = job.first_source + low * kRowsPerBirthBatch;
    const uint4 ages = tables[row];
    const float4 anchor = asfloat(tables[row + 1]);
    const uint4 path = tables[row + 2];
    const uint4 rest = tables[row + 3];
    const BirthBatch batch = {ages.x, asfloat(ages.y), asfloat(ages.z), ages.w, anchor.xyz, anchor.w,
                              asfloat(path.xyz), path.w, rest.x, rest.yzw};
    return batch;
}

bool follows_jump(BirthJob job, uint birth) {
    const BirthBatch batch = batch_of(job, birth);
    return batch.first_birth == birth && batch.follows_jump != 0;
}

// Joins a ribbon's particle to the births before and after it, unless its emitter jumped between.
void link_birth(BirthJob job, uint birth, uint slot) {
    const bool is_last = birth + 1 == tally(kTallyGranted);
    const uint before = words[birth == 0 ? pool.place.tallies + kTallyPreviousSlot : claim_word(birth - 1)];
    const uint after = words[claim_word(is_last ? birth : birth + 1)];
    const uint older = follows_jump(job, birth) ? kNoSlot : before;
    const uint newer = is_last || follows_jump(job, birth + 1) ? kNoSlot : after;
    rows[attribute_row(kAttributeLinks, slot, 1)] = uint4(older, newer, 0, 0);
    [branch] if (birth == 0 && older != kNoSlot) {
        rows[attribute_row(kAttributeLinks, older, 1)].y = slot;
    }
    [branch] if (is_last) {
        set_tally(kTallyNewestSlot, slot);
    }
}

// Evaluates the Spawn module too.
Start start_of(BirthJob job, uint birth, inout Particle particle) {
    const BirthBatch batch = batch_of(job, birth);
    const uint index = birth - batch.first_birth;
    Start start;
    start.age = max(batch.base_age - float(batch.skipped + index) * batch.age_step, 0);
    start.ticks_ago = batch.ticks_ago;
    start.stored_from_shape = make_affine(float3(1, 0, 0), float3(0, 1, 0), float3(0, 0, 1), 0);
    start.velocity = 0;
    particle.time -= (start.age + start.ticks_ago) / tick_rate();
    const float3 offset_velocity = evaluate_spawn(particle);
    BY_PROGRAM if (!HAS(kProgramLocalSpace)) {
        const Carriage carriage = carriage_at(start.age + start.ticks_ago);
        const float3 on_path = batch.anchor + batch.path_step * (batch.anchor_age - start.age);
        const MovingPoint in_effect = {on_path + register3(kOffset), batch.path_step * tick_rate() + offset_velocity};
        const MovingPoint emitter = into_world(carriage, in_effect);
        start.stored_from_shape = carriage.world_from_effect;
        start.stored_from_shape.x.w = emitter.position.x;
        start.stored_from_shape.y.w = emitter.position.y;
        start.stored_from_shape.z.w = emitter.position.z;
        if (HAS(kProgramInheritsVelocity)) {
            start.velocity = emitter.velocity * registers[kSpawnInheritVelocity];
        }
    }
    return start;
}

#endif

// Takes the particle through the rest of its first tick, and through any that a prewarm adds.
void catch_up(inout Particle particle, uint slot, Start start) {
    if (!CAN_BE_PREWARMED) {
        step_particle(particle, slot, start.age, true);
    } else {
        [loop] for (uint tick = 0; tick <= start.ticks_ago; ++tick) {
            [branch] if (particle.age < particle.end_age) {
                step_particle(particle, slot, tick == 0 ? start.age : 1, tick == 0);
            } else {
                particle.age += 1;
            }
        }
    }
}

void give_birth(BirthJob job, uint birth, uint id) {
    Particle particle = (Particle)0;
    particle.id = id;
    particle.time = pool.time;
    particle.parent = kNoParent;
    particle.inherited = 1;
    const Start start = start_of(job, birth, particle);
    particle.lifetime = HAS(kProgramComputedLifetime) ? lifetime_in_ticks(registers[kSpawnLifetime]) : draw_lifetime(particle);
    particle.end_age = particle.lifetime;
    const Spawn spawn = spawn_in_shape(job.first_triangle, particle);
    particle.position = transform_point(start.stored_from_shape, spawn.position);

    EVALUATE(Launch, particle);
    const float3 aim = HAS(kProgramFliesOutward) ? spawn.outward : direction_or(register3(kLaunchDirection), float3(0, 1, 0));
    const float3 heading = within_cap(aim, radians(registers[kLaunchSpread]), random4(particle, kRandomSpread).zw);
    particle.velocity = transform_vector(start.stored_from_shape, heading * registers[kLaunchSpeed]) + start.velocity;

    const uint slot = words[claim_word(birth)];
    words[pool.place.ages + 2 * slot + 1] = id;
    BY_PROGRAM if (HAS(kProgramStoresBirthValues)) {
        rows[attribute_row(kAttributeBirthValues, slot, 1)] = uint4(asuint(particle.lifetime), particle.parent, pack_halves(particle.inherited));
    }
    BY_PROGRAM if (HAS(kProgramTrail)) {
        store_trail_point(slot, particle);
    }
#ifndef CHILDREN
    BY_PROGRAM if (HAS(kProgramRibbon)) {
        link_birth(job, birth, slot);
    }
#endif
    BY_PROGRAM if (HAS(kProgramSteps)) {
        catch_up(particle, slot, start);
    } else {
        particle.age = start.age + start.ticks_ago;
    }
    store_motion(slot, particle);
    store_age(slot, particle.age);
    count_death(particle);
}

// The subject is a BirthJob.
[numthreads(kGroupSize, 1, 1)]
void give_births(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const BirthJob job = birth_job_at(work.subject);
    enter_pool(job.pool);
    const uint granted = tally(kTallyGranted);
    const uint first_id = tally(kTallyNextId) - granted;
    const uint2 births = uint2(work.unit, work.exists ? granted : 0);
    FOR_EACH_PARTICLE(births, work.units, give_birth(job, slot, first_id + slot))
}
