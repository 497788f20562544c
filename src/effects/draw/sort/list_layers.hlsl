// Writes the arguments of each layer's draw. The items of this pass are the layers.
#include "effects/draw/sort/item_pass.hlsli"

StructuredBuffer<uint2> items : register(t0);
StructuredBuffer<ListArguments> item_list : register(t1);
// As the last two if the items are all quads, and otherwise from quad_numbers.hlsl.
StructuredBuffer<uint2> numbered : register(t2);
StructuredBuffer<ListArguments> quad_list : register(t3);
RWStructuredBuffer<ListArguments> layers : register(u0);

uint first_quad_of(uint layer) {
    const uint count = item_list[0].count;
    uint item = 0;
    [loop] for (uint leap = 1U << firstbithigh(max(count, 1)); leap > 0; leap /= 2) {
        const uint further = item + leap;
        const uint found = items[clamp(further, 1, max(count, 1)) - 1].x >> (32 - item_pass.layer_bits);
        item = further <= count && found < layer ? further : item;
    }
    const uint quads = quad_list[0].count;
    return item == count ? quads : quads == count ? item : numbered[min(item, max(count, 1) - 1)].x;
}

void list_layer(uint layer) {
    const uint first = first_quad_of(layer);
    ListArguments list = make_list_arguments(first_quad_of(layer + 1) - first);
    list.first = first;
    layers[layer] = list;
}

[numthreads(kGroupSize, 1, 1)]
void list_layers(uint3 id : SV_DispatchThreadID) {
    const uint2 share = share_of_thread(id.x);
    FOR_EACH_SLOT(share, list_layer(slot))
}
