// Fetches quads for the hardware rasteriser: from draw records, or in a specialised shader from the
// slots of one large emitter, whose work has a unit for each.
#ifdef SPECIALISED
#include "effects/draw/sprite_source.hlsli"
#else
#include "effects/draw/quad_source.hlsli"
#endif
#include "effects/draw/fragment.hlsli"

cbuffer Quads : CONSTANTS(B_PASS) {
    QuadConstants quads;
};

StructuredBuffer<ListArguments> drawn : READS(T_LIST);
StructuredBuffer<uint> order : READS(T_ORDER);

Quad fetch_quad(uint number) {
    uint index = quads.first + number;
    [branch] if (quads.order_stride != 0) {
        index = order[(index + 1) * quads.order_stride - 1];
    }
#ifdef SPECIALISED
    const Work work = find_work(index);
    const SpriteJob job = enter_job(work);
    Quad quad = quad_of(sprite_at(job, load_material(job.material), min(work.unit, job.count - 1)));
    quad.visible = quad.visible && work.unit < job.count;
#else
    const Record record = load_record(index);
    const Material material = load_material(material_of(record));
    Quad quad;
    [branch] if (is_knot(material)) {
        quad = piece_of(record, material);
    } else {
        quad = quad_of(sprite_of_record(record, material));
    }
#endif
    return quad;
}

Fragment quad_vertex(uint vertex : SV_VertexID, uint instance : SV_InstanceID) {
    const uint count = drawn[0].count;
    const uint number = instance * kQuadsPerInstance + vertex / 4;
    const Quad quad = fetch_quad(min(number, count - 1));
    Fragment fragment = corner_of(quad, vertex % 4);
    if (!quad.visible || number >= count) {
        fragment.position = kNowhere;
    }
    return fragment;
}

QuadPoint point_vertex(uint vertex : SV_VertexID) {
    const Quad quad = fetch_quad(vertex);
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
