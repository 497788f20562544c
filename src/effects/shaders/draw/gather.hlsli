// Appending a pool's items, and their depth keys, to the list that one sort will order.
#include "effects/shaders/draw/billboard.hlsli"
#include "effects/shaders/draw/sort_tiles.hlsli"

cbuffer Gather : CONSTANTS(B_PASS) {
    GatherConstants gather_into;
};

RWStructuredBuffer<uint2> items : register(u0);
RWStructuredBuffer<ListArguments> unsorted : register(u1);
RWStructuredBuffer<uint> gather_ends : register(u2);

// Sets the run, and returns where its slot 0 goes in the list.
uint begin_gather(uint3 group, uint thread, uint items_per_slot) {
    uint start = 0;
    if (gather_into.material != 0) {
        start = gather_ends[gather_into.material - 1];
    }
    if (all(group == 0) && thread == 0) {
        const uint end = start + slots_in_use[0].total * items_per_slot;
        gather_ends[gather_into.material] = end;
        unsorted[0] = make_sort_arguments(end);
    }
    this_run = run_in_row(group.y);
    return start + tallies[run_tally(this_run, kRunEndsBefore)] * items_per_slot;
}
