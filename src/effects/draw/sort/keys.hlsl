// Makes the items of a sort from draw records: a key, and the record's index.
#include "effects/draw/quad_source.hlsli"
#include "effects/draw/sort/item_pass.hlsli"
#include "effects/draw/sort/layers.hlsli"

RWStructuredBuffer<uint2> items : register(u0);

uint quad_key(uint index) {
    const Record record = load_record(index);
    const Material material = load_material(material_of(record));
    float3 center;
    bool shows;
    [branch] if (is_knot(material)) {
        const Quad piece = piece_of(record, material);
        center = 0.5 * (piece.left.center + piece.right.center);
        shows = piece.visible;
    } else if (is_mesh(material) && is_drawn(record)) {
        const float reach = reach_of(load_placed_mesh(index), material.mesh.radius);
        center = point_in_view(record.position);
        shows = !box_outside_view(center, vector_in_view(float3(reach, 0, 0)), vector_in_view(float3(0, reach, 0)), vector_in_view(float3(0, 0, reach)));
    } else {
        const Sprite sprite = sprite_of_record(record, material);
        center = sprite.center;
        shows = sprite.visible && !outside_view(sprite);
    }
    uint key = depth_key(center.z);
    [branch] if (COMPILED_WITH(kSortHasLayers) && item_pass.layer_bits > 0) {
        key = min(layer_of(center) << (32 - item_pass.layer_bits) | key >> item_pass.layer_bits, kSortSkipKey - 1);
    }
    return shows ? key : kSortSkipKey;
}

[numthreads(kGroupSize, 1, 1)]
void key_quads(uint3 id : SV_DispatchThreadID) {
    const uint2 share = share_of_thread(id.x);
    FOR_EACH_SLOT(share, items[slot] = uint2(quad_key(slot), slot))
}
