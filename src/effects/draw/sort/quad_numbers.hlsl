// In a sorted list with meshes, an item stands for a quad for each of its triangles. These kernels
// number all the quads in order, so that one draw takes them:
//
//     numbered  | for each item, the number of its first quad, and its record |
//     blocks    | for each kQuadsPerBlock quads, the item that has the first of them |
#include "effects/draw/material.hlsli"
#include "effects/draw/record.hlsli"
#include "effects/draw/sort/item_pass.hlsli"
#include "effects/runtime/scan.hlsli"

StructuredBuffer<uint2> items : register(t0);
StructuredBuffer<ListArguments> item_list : register(t1);
RWStructuredBuffer<uint2> numbered : register(u0);
RWStructuredBuffer<uint> stretches : register(u1);
RWStructuredBuffer<ListArguments> quad_list : register(u2);
RWStructuredBuffer<uint> blocks : register(u3);

// It numbers the quads from the start of the stretch.
void count_stretch(uint stretch) {
    const uint end = min((stretch + 1) * kItemsPerStretch, item_list[0].count);
    uint quads = 0;
    [loop] for (uint item = stretch * kItemsPerStretch; item < end; ++item) {
        const uint record = items[item].y;
        numbered[item] = uint2(quads, record);
        quads += max(load_material(material_of(load_record(record))).mesh.triangles, 1);
    }
    stretches[stretch] = quads;
}

[numthreads(kGroupSize, 1, 1)]
void count_quads(uint3 id : SV_DispatchThreadID) {
    const uint2 share = share_of_thread(id.x);
    FOR_EACH_SLOT(share, count_stretch(slot))
}

[numthreads(kScanGroupSize, 1, 1)]
void rank_stretches(uint thread : SV_GroupIndex) {
    const uint2 share = share_of(thread, divide_rounding_up(item_list[0].count, kItemsPerStretch));
    uint quads = 0;
    [loop] for (uint counted = share.x; counted < share.y; ++counted) {
        quads += stretches[counted];
    }
    const Scan scan = scan_group(thread, quads);
    uint before = scan.before;
    [loop] for (uint ranked = share.x; ranked < share.y; ++ranked) {
        const uint own = stretches[ranked];
        stretches[ranked] = before;
        before += own;
    }
    if (thread == 0) {
        quad_list[0] = make_list_arguments(scan.total);
    }
}

[numthreads(kGroupSize, 1, 1)]
void number_quads(uint3 id : SV_DispatchThreadID) {
    const uint2 share = min(share_of_thread(id.x), item_list[0].count);
    FOR_EACH_SLOT(share, numbered[slot].x += stretches[slot / kItemsPerStretch])
}

uint item_with(uint quad) {
    const uint last = max(item_list[0].count, 1) - 1;
    uint item = 0;
    [loop] for (uint leap = 1U << firstbithigh(max(last, 1)); leap > 0; leap /= 2) {
        const uint further = min(item + leap, last);
        item = numbered[further].x <= quad ? further : item;
    }
    return item;
}

[numthreads(kGroupSize, 1, 1)]
void find_blocks(uint3 id : SV_DispatchThreadID) {
    const uint2 share = min(share_of_thread(id.x), quad_list[0].count / kQuadsPerBlock + 2);
    FOR_EACH_SLOT(share, blocks[slot] = item_with(slot * kQuadsPerBlock))
}
