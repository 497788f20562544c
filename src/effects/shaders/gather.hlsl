// Appends a pool's sprites, and their depth keys, to the list that one sort will order.
#include "effects/shaders/billboard.hlsli"
#include "effects/shaders/sort_tiles.hlsli"
#include "effects/shaders/sorted_sprite.hlsli"

cbuffer Gather : register(b3) {
    GatherConstants gather_into;
};

RWStructuredBuffer<SpritePart> first_parts : register(u0);
RWStructuredBuffer<SpritePart> second_parts : register(u1);
RWStructuredBuffer<SpritePart> third_parts : register(u2);
RWStructuredBuffer<uint2> items : register(u3);
RWStructuredBuffer<ListArguments> unsorted : register(u4);
RWStructuredBuffer<uint> pool_ends : register(u5);

// Rises with view-space z, so the furthest sprite comes first.
uint depth_key(float z) {
    const uint bits = asuint(z);
    return bits ^ (uint(asint(bits) >> 31) | 0x80000000U);
}

void gather_slot(RunState run, uint slot, uint index) {
    Sprite sprite = sprite_of_slot(run, slot);
    sprite.texture_index = gather_into.texture_index;
    uint key = kSortSkipKey;
    if (sprite.visible && !outside_view(sprite)) {
        const PackedSprite parts = pack_sprite(sprite);
        first_parts[index] = parts.first;
        second_parts[index] = parts.second;
        third_parts[index] = parts.third;
        key = depth_key(sprite.center.z);
    }
    items[index] = uint2(key, index);
}

[numthreads(kGroupSize, 1, 1)]
void gather(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    uint start = 0;
    if (gather_into.pool_index != 0) {
        start = pool_ends[gather_into.pool_index - 1];
    }
    if (all(group == 0) && thread == 0) {
        const uint end = start + slots_in_use[0].total;
        pool_ends[gather_into.pool_index] = end;
        unsorted[0] = make_sort_arguments(end);
    }
    const RunState run = run_in_row(group.y);
    start += tallies[run_tally(run, kRunEndsBefore)];
    const uint2 slots = slots_of(group, thread, end_of_row(group.y));
    [loop] for (uint slot = slots.x; slot < slots.y; slot += kGroupSize) {
        gather_slot(run, slot, start + slot);
    }
}
