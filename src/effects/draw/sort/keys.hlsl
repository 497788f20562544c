// Makes the items of a sort from draw records: a key, and the record's index.
#include "effects/draw/quad_source.hlsli"
#include "effects/draw/sort/types.h"
#include "effects/runtime/work.hlsli"

cbuffer Keys : CONSTANTS(B_PASS) {
    KeyConstants keys;
};

RWStructuredBuffer<uint2> items : register(u0);

uint2 share_of_thread(uint thread) {
    const uint stretch = keys.per_thread * kSlotStep;
    const uint start = thread / kSlotStep * stretch;
    return uint2(start + thread % kSlotStep, min(start + stretch, keys.count));
}

uint quad_key(uint index) {
    const Record record = load_record(index);
    const Material material = load_material(material_of(record));
    uint key;
    [branch] if (is_knot(material)) {
        const Quad piece = piece_of(record, material);
        key = piece.visible ? depth_key(0.5 * (piece.left.center.z + piece.right.center.z)) : kSortSkipKey;
    } else {
        const Sprite sprite = sprite_of_record(record, material);
        key = sprite.visible && !outside_view(sprite) ? depth_key(sprite.center.z) : kSortSkipKey;
    }
    return key;
}

[numthreads(kGroupSize, 1, 1)]
void key_quads(uint3 id : SV_DispatchThreadID) {
    const uint2 share = share_of_thread(id.x);
    FOR_EACH_SLOT(share, items[slot] = uint2(quad_key(slot), slot))
}

// Empty records stay in the sort, so that each emitter's meshes end up where the CPU expects them.
uint mesh_key(uint index) {
    const Record record = load_record(index);
    return record.tag != kEmptyRecord ? min(depth_key(point_in_view(record.position).z), kSortSkipKey - 1) : 0;
}

[numthreads(kGroupSize, 1, 1)]
void key_meshes(uint3 id : SV_DispatchThreadID) {
    const uint2 share = share_of_thread(id.x);
    FOR_EACH_SLOT(share, items[slot] = uint2(mesh_key(slot * kRecordsPerMesh), slot * kRecordsPerMesh))
}

// For a second sort, which keeps each emitter's meshes in the order of their depth.
[numthreads(kGroupSize, 1, 1)]
void key_meshes_by_emitter(uint3 id : SV_DispatchThreadID) {
    const uint2 share = share_of_thread(id.x);
    FOR_EACH_SLOT(share, items[slot].x = load_record(items[slot].y + 1).tag)
}
