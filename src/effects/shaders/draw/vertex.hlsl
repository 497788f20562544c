// Fetches quads for the hardware rasteriser: from the sort if SORTED is defined, from a list of a
// pool's slots if LISTED is, and otherwise from every slot in use.
#include "effects/shaders/draw/fragment.hlsli"

StructuredBuffer<ListArguments> drawn : READS(T_DRAWN);

#ifdef SORTED

#include "effects/shaders/draw/sorted_sprite.hlsli"

StructuredBuffer<uint2> items : READS(T_ORDER);

Quad fetch_quad(uint row, uint index) {
    const uint at = items[index].y;
    Quad quad = load_sprite(at);
#ifdef RICH
    [branch] if ((materials[quad.material].flags & kMaterialStrip) != 0) {
        quad = load_strip(at);
    }
#endif
    return quad;
}

#else

#include "effects/shaders/draw/billboard.hlsli"

StructuredBuffer<uint> listed_slots : READS(T_ORDER);

Quad fetch_quad(uint row, uint index) {
#ifdef LISTED
    return quad_of(sprite_of_slot(enter_listed(listed_slots[index])));
#else
    this_run = run_in_row(row);
    Quad quad = quad_of(sprite_of_slot(index));
    quad.visible = quad.visible && index < end_of_row(row);
    return quad;
#endif
}

#endif

Fragment quad_vertex(uint vertex : SV_VertexID, uint instance : SV_InstanceID) {
    const uint count = drawn[0].count;
    const uint instances_per_row = divide_rounding_up(count, kQuadsPerInstance);
    const uint index = instance % instances_per_row * kQuadsPerInstance + vertex / 4;
    const Quad quad = fetch_quad(instance / instances_per_row, min(index, count - 1));
    Fragment fragment = corner_of(quad, vertex % 4);
    if (!quad.visible || index >= count) {
        fragment.position = kNowhere;
    }
    return fragment;
}

QuadPoint point_vertex(uint vertex : SV_VertexID, uint instance : SV_InstanceID) {
    const Quad quad = fetch_quad(instance, vertex);
    QuadPoint result;
    result.left_center_u = float4(quad.left.center, quad.left.u);
    result.right_center_u = float4(quad.right.center, quad.right.u);
    result.left_half_y_visible = float4(quad.left.half_y, quad.visible ? 1 : 0);
    result.right_half_y_frame = float4(quad.right.half_y, quad.frame);
    result.left_color = quad.left.color;
    result.right_color = quad.right.color;
    result.material = quad.material;
    return result;
}
