// Lists the sprites that were too large to splat, in order, and leaves their set empty.
#include "effects/draw/splat/types.h"
#include "effects/runtime/registers.h"

cbuffer List : CONSTANTS(B_PASS) {
    ListConstants listing;
};

RWStructuredBuffer<uint> large_sprites : register(u0);
RWStructuredBuffer<ListArguments> list : register(u1);
RWStructuredBuffer<uint> order : register(u2);

#define SET_WORDS large_sprites
#include "effects/runtime/slot_set.hlsli"

[numthreads(kScanGroupSize, 1, 1)]
void rank_sprites(uint thread : SV_GroupIndex) {
    const uint count = rank_in_group(kLoneSet, listing.blocks, thread);
    if (thread == 0) {
        list[0] = make_list_arguments(count);
    }
}

[numthreads(kGroupSize, 1, 1)]
void list_sprites(uint3 id : SV_DispatchThreadID) {
    [branch] if (id.x < listing.blocks) {
        DRAIN_BLOCK(kLoneSet, id.x, order[rank] = slot)
    }
}
