// Starts each new particle at its own moment within the tick, and moves it on to the tick's end.
// It starts from where the emitter then was or, with CHILDREN defined, from a parent's event.
#include "effects/shaders/simulate/step.hlsli"

StructuredBuffer<uint> claims : READS(T_CLAIMS);

struct Start {
    float age;  // When the tick ends.
    Affine stored_from_shape;
    float3 velocity;  // Inherited, as stored.
};

#ifdef CHILDREN

StructuredBuffer<Event> parent_events : READS(T_PARENT_EVENTS);
StructuredBuffer<uint> parent_list : READS(T_PARENT_LIST);

Start start_of(uint birth, inout Particle particle) {
    const uint listed = parent_list[parent_ranges[this_run.region].x + birth / children.count];
    const uint parent_slot = listed / children.bits_per_slot % children.parent_capacity;
    const Event cause = parent_events[children.first_event + this_run.region * children.parent_capacity + parent_slot];
    const float repeat = listed % children.bits_per_slot;
    const float3 extra = unpack_halves(cause.extra).xyz;

    Start start;
    start.age = max(cause.age - repeat * children.interval, 0);
    start.velocity = stored_from_world(cause.velocity) * children.inherit_velocity;
    particle.time -= start.age / emitter_tick_rate();
    particle.parent = cause.parent;
    particle.inherited = lerp(particle.inherited, unpack_halves(cause.inherited), children.inherit);

    float3 origin = cause.position + extra * repeat;
    if (kLocalSpace) {
        origin = transform_point(this_run.effect_from_world, origin) - emitter_origin(particle);
    }
    float3 up = stored_from_effect(float3(0, 1, 0));
    float3 side = stored_from_effect(float3(1, 0, 0));
    float3 front = stored_from_effect(float3(0, 0, 1));
    if (children.along_normal != 0) {
        const float3 normal = direction_or(stored_from_world(extra), float3(0, 1, 0));
        side = side_of(normal) * length(up);
        front = cross(side, normal);
        up = normal * length(up);
    }
    start.stored_from_shape = make_affine(side, up, front, origin);
    return start;
}

#else

StructuredBuffer<BirthBatch> batches : READS(T_BATCHES);

uint batch_of(uint birth) {
    uint low = this_run.first_batch;
    uint high = this_run.first_batch + this_run.batch_count - 1;
    while (low < high) {
        const uint middle = (low + high + 1) / 2;
        if (batches[middle].first_birth <= birth) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

// Exactly `first` when the two are equal, which lerp() does not promise.
Affine blend_transforms(Affine first, Affine last, float amount) {
    Affine blended;
    blended.x = first.x + (last.x - first.x) * amount;
    blended.y = first.y + (last.y - first.y) * amount;
    blended.z = first.z + (last.z - first.z) * amount;
    return blended;
}

Start start_of(uint birth, inout Particle particle) {
    const BirthBatch batch = batches[batch_of(birth)];
    const uint index = birth - batch.first_birth;
    Start start;
    start.age = max(batch.base_age - float(batch.skipped + index) * batch.age_step, 0);
    start.stored_from_shape = make_affine(float3(1, 0, 0), float3(0, 1, 0), float3(0, 0, 1), 0);
    start.velocity = 0;
    particle.time -= start.age / emitter_tick_rate();
    if (!kLocalSpace) {
        Affine placed = blend_transforms(batch.first_world_from_effect, batch.last_world_from_effect, index * batch.blend_step);
        const float3 on_path = batch.anchor + batch.path_step * (batch.anchor_age - start.age);
        const float3 origin = transform_point(placed, on_path + emitter_offset(particle));
        placed.x.w = origin.x;
        placed.y.w = origin.y;
        placed.z.w = origin.z;
        start.stored_from_shape = placed;
        if (kInheritsVelocity) {
            const float3 stride = batch.path_step + emitter_offset(aged(particle, 0.5)) - emitter_offset(aged(particle, -0.5));
            start.velocity = (transform_vector(placed, stride) * emitter_tick_rate() + batch.instance_velocity) *
                             emitter_inherit_velocity(particle);
        }
    }
    return start;
}

#endif

void give_birth(uint birth, uint id) {
    Particle particle = (Particle)0;
    particle.id = id;
    particle.time = this_run.time;
    particle.parent = kNoParent;
    particle.inherited = 1;
    const Start start = start_of(birth, particle);
    particle.lifetime = draw_lifetime(particle);
    particle.end_age = particle.lifetime;

    const Spawn spawn = emitter_spawn(particle);
    particle.position = transform_point(start.stored_from_shape, spawn.position);
    const float3 aim = kOutward ? spawn.outward : direction_or(emitter_direction(particle), float3(0, 1, 0));
    const float3 heading = within_cap(aim, radians(emitter_spread(particle)), random4(particle, kRandomSpread).zw);
    particle.velocity = transform_vector(start.stored_from_shape, heading * emitter_speed(particle)) + start.velocity;

    const uint slot = claims[stream_index(this_run, birth)];
    const uint index = stream_index(this_run, slot);
    ages[index].id = id;
    if (kCoasts) {
        store_motion(index, particle);
    }
    if (kHasTraits) {
        traits[index].lifetime = particle.lifetime;
        traits[index].parent = particle.parent;
        traits[index].inherited = pack_halves(particle.inherited);
    }
    if (kTrailSegments != 0) {
        store_trail_point(slot, particle);
    }
    if (kRibbon) {
        ribbon_slots[ribbon_index(id)] = slot;
    }
    record_trigger(kTriggerBirth, slot, particle, start.age, float3(0, 0, 0));
    step_and_store(particle, slot, start.age);
}

[numthreads(kGroupSize, 1, 1)]
void give_births(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    this_run = runs[group.y];
    const uint granted = tallies[run_tally(this_run, kRunGranted)];
    const uint first_id = tallies[run_tally(this_run, kRunNextId)] - granted;
    const uint2 births = slots_of(group, thread, granted);
    [loop] for (uint birth = births.x; birth < births.y; birth += kSlotStep) {
        give_birth(birth, first_id + birth);
    }
}
