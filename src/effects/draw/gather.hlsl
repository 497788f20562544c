// The gather: writes a draw record for each slot of many pools. The subject of each kernel is a
// GatherJob, and the detail is what its records have for a tag.
#define WRITES_RECORDS
#include "effects/draw/look.hlsli"

// A uniform direction.
float3 tumbling_axis(Particle particle) {
    return within_cap(float3(0, 1, 0), 0.5 * kTwoPi, random4(particle, kRandomTumble).xy);
}

void store_mesh(uint index, Shown shown, uint tag) {
    const float3 effect_x = transform_vector(pool.world_from_effect, float3(1, 0, 0));
    float3 x_axis = direction_or(effect_x, float3(1, 0, 0));
    float3 y_axis = direction_or(axis_in_world(), float3(0, 1, 0));
    float3 scale = shown.size * float3(1, registers[kLookAspect], 1);
    if (header.align == kAlignVelocity) {
        x_axis = direction_or(heading_of(shown), x_axis);
        y_axis = direction_or(y_axis - x_axis * dot(x_axis, y_axis), side_of(x_axis));
        scale.x += length(shown.velocity) * registers[kLookStretch];
    } else {
        x_axis = direction_or(x_axis - y_axis * dot(x_axis, y_axis), side_of(y_axis));
    }
    const float3 pivot = header.align == kAlignVelocity ? x_axis : header.align == kAlignAxis ? y_axis : tumbling_axis(shown.particle);
    const float rotation = rotation_of(shown);
    const float3 emission = max(register3(kLookEmission), 0) * (header.blend == kBlendOpaque ? 1 : shown.color.a);
    const Record first = {shown.position, shown.alive && shown.size > 0 ? tag : kEmptyRecord, turn_about(x_axis, pivot, rotation), 0, scale.xy, shown.color};
    const Record second = {turn_about(y_axis, pivot, rotation), kContinuedRecord, emission, 0, scale.zz, float4(0, 0, 0, 0)};
    store_record(index, first);
    store_record(index + 1, second);
}

void gather_particle(GatherJob job, uint tag, uint end, uint index) {
    Shown shown = show_slot(job.first_slot + index);
    shown.alive = shown.alive && job.first_slot + index < end;
    BY_PROGRAM if (HAS(kProgramMesh)) {
        store_mesh(job.first_record + index * kRecordsPerMesh, shown, tag);
    } else {
        store_record(job.first_record + index, pack_sprite(sprite_record_of(shown, tag), number_row(kLookRow).w));
    }
}

[numthreads(kGroupSize, 1, 1)]
void gather_particles(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const GatherJob job = gather_job_at(work.subject);
    enter_pool(job.pool);
    const uint end = tally(kTallyEnd);
    const uint2 share = slots_of(work, job.slot_count);
    FOR_EACH_SLOT(share, gather_particle(job, work.detail, end, slot))
}

// Its place is in the golden-ratio sequence, by id; see lights/lights.hlsl.
void gather_light(GatherJob job, uint owner, uint end, uint index) {
    const uint golden_ratio = 0x9E3779B9;
    Shown shown = rewind_slot(job.first_slot + index);
    EVALUATE(Light, shown.particle);
    complete_shown(shown);
    const float strength = max(registers[kLightIntensity], 0) * shown.color.a;
    Record light = (Record)0;
    light.position = shown.position;
    light.tag = shown.alive && job.first_slot + index < end ? owner : kEmptyRecord;
    light.direction = shown.color.rgb * strength * pool.scale * pool.scale;
    light.detail = shown.particle.id * golden_ratio + pool.seed;
    light.size.x = max(registers[kLightRange], 0) * pool.scale;
    store_record(job.first_record + index, light);
}

[numthreads(kGroupSize, 1, 1)]
void gather_lights(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const GatherJob job = gather_job_at(work.subject);
    enter_pool(job.pool);
    const uint end = tally(kTallyEnd);
    const uint2 share = slots_of(work, job.slot_count);
    FOR_EACH_SLOT(share, gather_light(job, work.detail, end, slot))
}
