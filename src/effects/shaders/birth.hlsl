// Starts each new particle at its own moment within the tick, from where the emitter then was,
// and moves it on to the tick's end.
#include "effects/shaders/motion.hlsli"
#include "effects/shaders/simulation.hlsli"

StructuredBuffer<BirthBatch> batches : register(t2);
StructuredBuffer<uint> claims : register(t3);
RWStructuredBuffer<PositionAndAge> positions : register(u2);
RWStructuredBuffer<VelocityAndId> velocities : register(u3);

uint batch_of(RunState run, uint birth) {
    uint low = run.first_batch;
    uint high = run.first_batch + run.batch_count - 1;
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

Particle new_particle(RunState run, BirthBatch batch, uint index, uint id) {
    const float age = max(batch.base_age - float(batch.skipped + index) * batch.age_step, 0);
    Particle particle = (Particle)0;
    particle.id = id;
    particle.seed = run.seed;
    particle.position = emitter_shape(particle);
    const float2 spread = random4(particle, kRandomSpread).zw;
    particle.velocity = emitter_speed(particle) *
                        within_cap(emitter_direction(particle), emitter_cap_height(), spread);
    if (!kLocalSpace) {
        const Affine world_from_effect = blend_transforms(
            batch.first_world_from_effect, batch.last_world_from_effect, index * batch.blend_step);
        const float3 origin = batch.anchor + batch.path_step * (batch.anchor_age - age);
        particle.position = transform_point(world_from_effect, origin + particle.position);
        particle.velocity = transform_vector(world_from_effect, particle.velocity);
    }
    advance(particle, age);
    return particle;
}

void give_birth(RunState run, uint birth, uint id) {
    const BirthBatch batch = batches[batch_of(run, birth)];
    const Particle particle = new_particle(run, batch, birth - batch.first_birth, id);
    const uint index = stream_index(run, claims[stream_index(run, birth)]);
    positions[index].position = particle.position;
    positions[index].age = particle.age;
    velocities[index].velocity = particle.velocity;
    velocities[index].id = particle.id;
    if (particle.age >= lifetime_in_ticks(particle)) {
        count_death();
    }
}

[numthreads(kGroupSize, 1, 1)]
void give_births(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    const RunState run = runs[group.y];
    const uint granted = tallies[run_tally(run, kRunGranted)];
    const uint first_id = tallies[run_tally(run, kRunNextId)] - granted;
    const uint2 births = slots_of(group, thread, granted);
    [loop] for (uint birth = births.x; birth < births.y; birth += kGroupSize) {
        give_birth(run, birth, first_id + birth);
    }
}
