// Fetches quads for the hardware rasteriser: from draw records, or in a specialised shader from the
// slots of one large emitter, whose work has a unit for each.
#ifdef SPECIALISED
#include "effects/draw/sprite_source.hlsli"
#else
#include "effects/draw/quad_source.hlsli"
#endif
#include "effects/draw/fragment.hlsli"
#ifdef MESHES
#include "effects/draw/faces.hlsli"
#include "effects/draw/sort/types.h"
#endif

cbuffer Quads : CONSTANTS(B_PASS) {
    QuadConstants quads;
};

StructuredBuffer<ListArguments> lists : READS(T_LIST);
StructuredBuffer<uint> order : READS(T_ORDER);
StructuredBuffer<uint> quad_blocks : READS(T_QUAD_BLOCKS);

// What to draw for an item of the list. With no order, they are `stride` records apart.
uint subject_of(uint item, uint stride) {
    uint subject = quads.first + item * stride;
    [branch] if (quads.order_stride != 0) {
        subject = order[(item + 1) * quads.order_stride - 1];
    }
    return subject;
}

Quad fetch_quad(uint subject) {
#ifdef SPECIALISED
    const Work work = find_work(subject);
    const SpriteJob job = enter_job(work);
    Quad quad = quad_of(sprite_at(job, load_material(job.material), min(work.unit, job.count - 1)));
    quad.visible = quad.visible && work.unit < job.count;
    return quad;
#else
    const Record record = load_record(subject);
    return quad_of_record(record, load_material(material_of(record)));
#endif
}

Fragment quad_corner(uint subject, uint corner) {
    const Quad quad = fetch_quad(subject);
    Fragment fragment = corner_of(quad, corner);
    fragment.position = quad.visible ? fragment.position : kNowhere;
    return fragment;
}

#ifdef MESHES
// Of a list that has meshes in it; see sort/quad_numbers.hlsl.
Fragment numbered_corner(uint number, uint corner) {
    const uint last = quad_blocks[number / kQuadsPerBlock + 1];
    uint item = quad_blocks[number / kQuadsPerBlock];
    [unroll] for (uint leap = kQuadsPerBlock / 2; leap > 0; leap /= 2) {
        const uint further = min(item + leap, last);
        item = order[2 * further] <= number ? further : item;
    }
    const uint record = order[2 * item + 1];
    const Material material = load_material(material_of(load_record(record)));
    Fragment fragment;
    [branch] if (is_mesh(material)) {
        fragment = face_corner(record, material, number - order[2 * item], corner);
    } else {
        fragment = quad_corner(record, corner);
    }
    return fragment;
}

// An instance for each mesh of one emitter.
Fragment face_vertex(uint index : SV_VertexID, uint instance : SV_InstanceID) {
    const uint count = lists[quads.list].count;
    const uint record = subject_of(instance < count ? instance : 0, kRecordsPerMesh);
    const Material material = load_material(material_of(load_record(count > 0 ? record : 0)));
    PlacedMesh placed = load_blended_mesh(count > 0 ? record : 0, material);
    placed.visible = placed.visible && instance < count;
    return mesh_fragment(placed, material, vertices[placed.visible ? material.mesh.first_vertex + index : 0]);
}
#endif

Fragment quad_vertex(uint vertex : SV_VertexID, uint instance : SV_InstanceID) {
    const uint count = lists[quads.list].count;
    const uint wanted = instance * kQuadsPerInstance + vertex / 4;
    const uint number = lists[quads.list].first + min(wanted, count - 1);
#ifdef MESHES
    Fragment fragment = numbered_corner(number, vertex % 4);
#else
    Fragment fragment = quad_corner(subject_of(number, 1), vertex % 4);
#endif
    fragment.position = wanted < count ? fragment.position : kNowhere;
    return fragment;
}

QuadPoint point_vertex(uint vertex : SV_VertexID) {
    const Quad quad = fetch_quad(subject_of(lists[quads.list].first + vertex, 1));
    QuadPoint result;
    result.left_center_u = float4(quad.left.center, quad.left.u);
    result.right_center_u = float4(quad.right.center, quad.right.u);
    result.left_half_y_visible = float4(quad.left.half_y, quad.visible ? 1 : 0);
    result.right_half_y_frame = float4(quad.right.half_y, quad.frame);
    result.left_color = quad.left.color;
    result.right_color = quad.right.color;
    result.hazes_fills = float4(quad.left.haze, quad.right.haze, quad.left.fill, quad.right.fill);
    result.ends = float4(quad.left.ends, quad.right.ends);
    result.material = quad.material;
    return result;
}
