// Feeds the sort with a pool's sprites, or with the slots of its meshes.
#define WRITES_PARTS
#include "effects/shaders/draw/gather.hlsli"
#include "effects/shaders/draw/sorted_sprite.hlsli"

void gather_sprite(uint slot, uint index) {
    const Sprite sprite = sprite_of_slot(slot);
    uint key = kSortSkipKey;
    if (sprite.visible && !outside_view(sprite)) {
        store_sprite(index, sprite, gather_into.material);
        key = depth_key(sprite.center.z);
    }
    items[index] = uint2(key, index);
}

[numthreads(kGroupSize, 1, 1)]
void gather_sprites(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    const uint start = begin_gather(group, thread, 1);
    const uint2 slots = slots_of(group, thread, end_of_row(group.y));
    FOR_EACH_SLOT(slots, gather_sprite(slot, start + slot))
}

[numthreads(kGroupSize, 1, 1)]
void gather_meshes(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    const uint start = begin_gather(group, thread, 1);
    const uint2 slots = slots_of(group, thread, end_of_row(group.y));
    [loop] for (uint slot = slots.x; slot < slots.y; slot += kSlotStep) {
        const Shown shown = show_slot(slot);
        const uint key = shown.alive ? depth_key(point_in_view(shown.position).z) : kSortSkipKey;
        items[start + slot] = uint2(key, group.y * pool.capacity + slot);
    }
}
