// Turns a pool's particles into point lights, within a budget.
//
// Over budget, a particle shines if its place in the golden-ratio sequence, by id, is low enough.
// That choice lasts its whole life and is spread evenly over ages; those near the limit are dimmed,
// so none pops as the limit moves. The chosen are then scaled to give as much light as all would.
#include "effects/shaders/draw/host_axes.hlsli"
#include "effects/shaders/shown.hlsli"
#include "effects/shaders/slot_set.hlsli"

cbuffer Lights : CONSTANTS(B_PASS) {
    LightConstants lighting;
};

RWStructuredBuffer<float2> powers : register(u1);  // Of all, and of the chosen: a pair a thread.

float3 intensity_of(Shown shown) {
    const float strength = max(emitter_light_intensity(shown.particle), 0) * shown.color.a;
    return shown.color.rgb * strength * this_run.scale * this_run.scale;
}

float weight_of(Particle particle) {
    const uint golden_ratio = 0x9E3779B9;
    const float dimmed = 0.25;
    const float budget = lighting.budget;
    // Aims a little under the budget, since the number chosen wavers.
    const float limit = max(budget - sqrt(budget), 0.5 * budget) / max(tallies[kTallyAlive], 1);
    const float place = ((particle.id * golden_ratio + this_run.seed) >> 8) / 16777216.0;
    return slots_in_use[0].total <= lighting.budget ? 1 : saturate((limit - place) / (dimmed * limit));
}

[numthreads(kGroupSize, 1, 1)]
void choose_lights(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    this_run = run_in_row(group.y);
    float2 sum = 0;
    const uint2 slots = slots_of(group, thread, end_of_row(group.y));
    [loop] for (uint slot = slots.x; slot < slots.y; slot += kSlotStep) {
        const Shown shown = show_slot(slot);
        const float power = shown.alive ? dot(intensity_of(shown), float3(1, 1, 1)) : 0;
        const float weight = weight_of(shown.particle);
        sum += power * float2(1, weight);
        if (power * weight > 0) {
            flip_slot(this_run, slot, 1);
        }
    }
    powers[(group.y * slots_in_use[0].groups.x + group.x) * kGroupSize + thread] = sum;
}

StructuredBuffer<ListArguments> chosen : READS(T_DRAWN);
StructuredBuffer<uint> chosen_slots : READS(T_ORDER);
RWStructuredBuffer<ParticleLight> lights : register(u2);
RWStructuredBuffer<uint> light_ends : register(u3);  // The total, and then the end of each pool.

groupshared float2 thread_powers[kGroupSize];

// One group. It leaves the sums in the first pair, added in the same order every time.
[numthreads(kGroupSize, 1, 1)]
void sum_powers(uint thread : SV_GroupIndex) {
    const uint groups = slots_in_use[0].groups.x * slots_in_use[0].groups.y;
    float2 sum = 0;
    for (uint group = 0; group < groups; ++group) {
        sum += powers[group * kGroupSize + thread];
    }
    thread_powers[thread] = sum;
    AllMemoryBarrierWithGroupSync();
    if (thread == 0) {
        for (uint other = 1; other < kGroupSize; ++other) {
            sum += thread_powers[other];
        }
        powers[0] = sum;
        const uint start = lighting.pool_index == 0 ? 0 : light_ends[lighting.pool_index];
        light_ends[0] = start + min(chosen[0].count, lighting.budget);
        light_ends[lighting.pool_index + 1] = light_ends[0];
    }
}

[numthreads(kGroupSize, 1, 1)]
void write_lights(uint3 id : SV_DispatchThreadID) {
    const uint count = min(chosen[0].count, lighting.budget);
    if (id.x >= count) {
        return;
    }
    const Shown shown = show_slot(enter_listed(chosen_slots[id.x]));
    ParticleLight light = (ParticleLight)0;
    light.position = to_host_axes(shown.position, lighting.host_axes);
    light.range = max(emitter_light_range(shown.particle), 0) * this_run.scale;
    light.intensity = intensity_of(shown) * (weight_of(shown.particle) * powers[0].x / powers[0].y);
    lights[light_ends[0] - count + id.x] = light;
}
