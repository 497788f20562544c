// Fetches sprites for the hardware rasteriser: from the sort if SORTED is defined, from a list of a
// pool's slots if LISTED is, and otherwise from every slot in use.
#include "effects/shaders/fragment.hlsli"

StructuredBuffer<ListArguments> drawn : register(t5);

#ifdef SORTED

#include "effects/shaders/sorted_sprite.hlsli"

StructuredBuffer<SpritePart> first_parts : register(t0);
StructuredBuffer<SpritePart> second_parts : register(t1);
StructuredBuffer<SpritePart> third_parts : register(t2);
StructuredBuffer<uint2> items : register(t6);

Sprite fetch_sprite(uint row, uint index) {
    const uint stored = items[index].y;
    const PackedSprite parts = {first_parts[stored], second_parts[stored], third_parts[stored]};
    return unpack_sprite(parts);
}

#else

#include "effects/shaders/billboard.hlsli"

StructuredBuffer<uint> listed_slots : register(t6);

Sprite fetch_sprite(uint row, uint index) {
#ifdef LISTED
    const uint listed = listed_slots[index];
    return sprite_of_slot(run_in_row(listed / pool.capacity), listed % pool.capacity);
#else
    Sprite sprite = sprite_of_slot(run_in_row(row), index);
    sprite.visible = sprite.visible && index < end_of_row(row);
    return sprite;
#endif
}

#endif

Fragment quad_vertex(uint vertex : SV_VertexID, uint instance : SV_InstanceID) {
    const uint count = drawn[0].count;
    const uint instances_per_row = divide_rounding_up(count, kQuadsPerInstance);
    const uint index = instance % instances_per_row * kQuadsPerInstance + vertex / 4;
    const Sprite sprite = fetch_sprite(instance / instances_per_row, min(index, count - 1));
    Fragment fragment = corner_of(sprite, vertex % 4);
    if (!sprite.visible || index >= count) {
        fragment.position = float4(2, 2, 2, 1);  // Outside the view, and with no area.
    }
    return fragment;
}

SpritePoint point_vertex(uint vertex : SV_VertexID, uint instance : SV_InstanceID) {
    const Sprite sprite = fetch_sprite(instance, vertex);
    SpritePoint result;
    result.center_and_visible = float4(sprite.center, sprite.visible ? 1 : 0);
    result.half_x = sprite.half_x;
    result.half_y = sprite.half_y;
    result.color = sprite.color;
    result.texture_index = sprite.texture_index;
    return result;
}
