// Turns draw records into point lights, within each emitter's budget.
//
// Over budget, a particle shines if its place in the golden-ratio sequence, by id, is low enough.
// That choice lasts its whole life and is spread evenly over ages; those near the limit are dimmed,
// so none pops as the limit moves. The chosen are then scaled to give as much light as all would.
// Powers are summed as integers, so the order of the additions cannot matter.
//
// The subject of a kernel that goes over records is the number of their LightOwner.
#include "effects/draw/host_axes.hlsli"
#include "effects/draw/lights/types.h"
#include "effects/draw/record.hlsli"
#include "effects/runtime/work.hlsli"

cbuffer Lights : CONSTANTS(B_PASS) {
    LightConstants lighting;
};

RWStructuredBuffer<uint> chosen_records : register(u0);
RWStructuredBuffer<uint> owners : register(u1);
RWStructuredBuffer<ParticleLight> lights : register(u2);
RWStructuredBuffer<uint> light_count : register(u3);

#define SET_WORDS chosen_records
#include "effects/runtime/slot_set.hlsli"

#define OWNER(number, word) owners[(number) * kOwnerWords + (word)]

LightOwner owner_at(uint number) {
    const uint4 fields = tables[number];
    const LightOwner owner = {WORDS_OF(fields)};
    return owner;
}

uint2 records_of(Work work) {
    const LightOwner owner = owner_at(work.subject);
    return owner.first_record + slots_of(work, owner.records);
}

float power_of(Record record) {
    return record.tag != kEmptyRecord ? dot(record.direction, float3(1, 1, 1)) : 0;
}

[numthreads(kGroupSize, 1, 1)]
void measure_lights(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const uint2 share = records_of(work);
    uint alive = 0;
    float brightest = 0;
    [loop] for (uint index = share.x; index < share.y; index += kSlotStep) {
        const Record record = load_record(index);
        alive += record.tag != kEmptyRecord ? 1 : 0;
        brightest = max(brightest, power_of(record));
    }
    [branch] if (alive != 0) {
        InterlockedAdd(OWNER(work.subject, kOwnerAlive), alive);
        InterlockedMax(OWNER(work.subject, kOwnerMaxPower), asuint(brightest));
    }
}

uint lights_wanted(uint number) {
    return min(owner_at(number).budget, OWNER(number, kOwnerAlive));
}

// One group. Past the limit on all lights together, every emitter's budget shrinks alike.
[numthreads(kScanGroupSize, 1, 1)]
void share_budget(uint thread : SV_GroupIndex) {
    const uint2 share = share_of(thread, lighting.owners);
    uint wanted = 0;
    [loop] for (uint counted = share.x; counted < share.y; ++counted) {
        wanted += lights_wanted(counted);
    }
    const uint total = scan_group(thread, wanted).total;
    [loop] for (uint number = share.x; number < share.y; ++number) {
        // Both are at most 65,536, so the product fits.
        const uint shrunk = lights_wanted(number) * (lighting.capacity - 1) / max(total, 1);
        OWNER(number, kOwnerBudget) = total > lighting.capacity ? shrunk : lights_wanted(number);
    }
}

float weight_of(Record record, uint number) {
    const float dimmed = 0.25;
    const float budget = OWNER(number, kOwnerBudget);
    const float alive = OWNER(number, kOwnerAlive);
    // Aims a little under the budget, since the number chosen wavers.
    const float limit = max(budget - sqrt(budget), 0.5 * budget) / max(alive, 1);
    const float place = (record.detail >> 8) / 16777216.0;
    return alive <= budget ? 1 : budget > 0 ? saturate((limit - place) / (dimmed * limit)) : 0;
}

// A share from 0 to 1, as three bytes that can each be summed over millions of particles.
uint3 digits_of(float share) {
    return uint(saturate(share) * 16777215.0) >> uint3(16, 8, 0) & 0xFF;
}

float sum_at(uint number, uint word) {
    return dot(float3(OWNER(number, word), OWNER(number, word + 1), OWNER(number, word + 2)), float3(65536, 256, 1));
}

[numthreads(kGroupSize, 1, 1)]
void choose_lights(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const uint2 share = records_of(work);
    const float brightest = asfloat(OWNER(work.subject, kOwnerMaxPower));
    uint3 of_all = 0;
    uint3 of_chosen = 0;
    uint chosen = 0;
    [loop] for (uint index = share.x; index < share.y; index += kSlotStep) {
        const Record record = load_record(index);
        const float power = power_of(record);
        const float weight = weight_of(record, work.subject);
        [branch] if (power > 0) {
            of_all += digits_of(power / brightest);
            of_chosen += digits_of(power / brightest * weight);
            [branch] if (weight > 0) {
                flip_slot(kLoneSet, index, 1);
                ++chosen;
            }
        }
    }
    [branch] if (share.x < share.y) {
        [unroll] for (uint digit = 0; digit < 3; ++digit) {
            InterlockedAdd(OWNER(work.subject, kOwnerPowerOfAll + digit), of_all[digit]);
            InterlockedAdd(OWNER(work.subject, kOwnerPowerOfChosen + digit), of_chosen[digit]);
        }
        InterlockedAdd(OWNER(work.subject, kOwnerChosen), chosen);
    }
}

uint lights_given(uint number) {
    return min(OWNER(number, kOwnerChosen), OWNER(number, kOwnerBudget));
}

// One group. It ranks the chosen records, and gives each emitter its place among the lights.
[numthreads(kScanGroupSize, 1, 1)]
void place_lights(uint thread : SV_GroupIndex) {
    rank_in_group(kLoneSet, lighting.blocks, thread);
    const uint2 share = share_of(thread, lighting.owners);
    uint given = 0;
    [loop] for (uint counted = share.x; counted < share.y; ++counted) {
        given += lights_given(counted);
    }
    Scan scan = scan_group(thread, given);
    [loop] for (uint number = share.x; number < share.y; ++number) {
        OWNER(number, kOwnerFirstRank) = rank_of_slot(kLoneSet, owner_at(number).first_record);
        OWNER(number, kOwnerFirstLight) = scan.before;
        scan.before += lights_given(number);
    }
    if (thread == 0) {
        light_count[0] = scan.total;
    }
}

void write_light(uint number, uint index) {
    [branch] if (has_slot(kLoneSet, index)) {
        const uint rank = rank_of_slot(kLoneSet, index) - OWNER(number, kOwnerFirstRank);
        const Record record = load_record(index);
        const float of_all = sum_at(number, kOwnerPowerOfAll);
        const float of_chosen = sum_at(number, kOwnerPowerOfChosen);
        const float gain = of_chosen > 0 && of_chosen != of_all ? of_all / of_chosen : 1;
        const ParticleLight light = {to_host_axes(record.position, lighting.host_axes), record.size.x, record.direction * (weight_of(record, number) * gain), 0};
        [branch] if (rank < lights_given(number)) {
            lights[OWNER(number, kOwnerFirstLight) + rank] = light;
        }
    }
}

[numthreads(kGroupSize, 1, 1)]
void write_lights(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const uint2 share = records_of(work);
    FOR_EACH_SLOT(share, write_light(work.subject, slot))
}
