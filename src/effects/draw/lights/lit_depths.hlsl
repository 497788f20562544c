// Sets a bit for each step of depth that a particle in view reaches. The subject is a SpriteJob, and
// the detail is the radius of its mesh, or negative.
#include "effects/draw/lighting.hlsli"
#include "effects/draw/quad_source.hlsli"
#include "effects/draw/sprite_source.hlsli"

RWStructuredBuffer<uint> steps : register(u0);

uint step_at(float z) {
    return min(uint(share_of_volume(z) * kLitDepthSteps), kLitDepthSteps - 1);
}

// Of a box in view space.
void mark_box(float3 middle, float3 half_x, float3 half_y, float3 half_z) {
    // A pixel's depth is interpolated, and so may round into the next step.
    const float reach = abs(half_x.z) + abs(half_y.z) + abs(half_z.z) + 1e-5 * abs(middle.z);
    const uint first = step_at(middle.z + reach);
    const uint last = step_at(middle.z - reach);
    const uint end = box_outside_view(middle, half_x, half_y, half_z) ? 0 : last / 32 + 1;
    [loop] for (uint word = first / 32; word < end; ++word) {
        const uint bits = (0xFFFFFFFFU << (max(first, 32 * word) % 32)) & (0xFFFFFFFFU >> (31 - min(last, 32 * word + 31) % 32));
        [branch] if ((steps[word] & bits) != bits) {
            InterlockedOr(steps[word], bits);
        }
    }
}

void mark_record(uint index, float radius) {
    const Record record = load_record(index);
    bool shows = is_drawn(record);
    float3 box[4] = {point_in_view(record.position), float3(0, 0, 0), float3(0, 0, 0), float3(0, 0, 0)};
    [branch] if (radius < 0) {
        const Material material = load_material(material_of(record));
        const Quad quad = quad_of_record(record, material);
        shows = quad.visible;
        box[0] = 0.5 * (quad.right.center + quad.left.center);
        box[1] = 0.5 * (quad.right.center - quad.left.center);
        box[2] = 0.5 * (quad.right.half_y + quad.left.half_y);
        box[3] = 0.5 * (quad.right.half_y - quad.left.half_y);
    } else if (shows) {
        const float reach = reach_of(load_placed_mesh(index), radius);
        box[1] = vector_in_view(float3(reach, 0, 0));
        box[2] = vector_in_view(float3(0, reach, 0));
        box[3] = vector_in_view(float3(0, 0, reach));
    }
    [branch] if (shows) {
        mark_box(box[0], box[1], box[2], box[3]);
    }
}

[numthreads(kGroupSize, 1, 1)]
void mark_depths(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const SpriteJob job = enter_job(work);
    const uint2 share = slots_of(work, job.count);
    FOR_EACH_SLOT(share, mark_record(job.source + slot, asfloat(work.detail)))
}
