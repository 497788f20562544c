// Places a copy of a mesh at each particle: in the sort's order if SORTED is defined.
#include "effects/shaders/draw/billboard.hlsli"
#include "effects/shaders/draw/mesh_fragment.hlsli"

StructuredBuffer<MeshVertex> vertices : READS(T_MESH_VERTICES);
StructuredBuffer<uint2> items : READS(T_ORDER);

// A rotation.
Affine world_from_mesh(Shown shown) {
    const float3 effect_x = transform_vector(this_run.world_from_effect, float3(1, 0, 0));
    float3 x_axis = direction_or(effect_x, float3(1, 0, 0));
    float3 y_axis = direction_or(shown.axis, float3(0, 1, 0));
    if (kAlign == kAlignVelocity) {
        x_axis = direction_or(shown.velocity, x_axis);
        y_axis = direction_or(y_axis - x_axis * dot(x_axis, y_axis), side_of(x_axis));
    } else {
        x_axis = direction_or(x_axis - y_axis * dot(x_axis, y_axis), side_of(y_axis));
    }
    const float3 pivot = kAlign == kAlignVelocity ? x_axis
                         : kAlign == kAlignAxis   ? y_axis
                                                  : on_sphere(1, random4(shown.particle, kRandomTumble));
    x_axis = turn_about(x_axis, pivot, shown.rotation);
    y_axis = turn_about(y_axis, pivot, shown.rotation);
    return make_affine(x_axis, y_axis, cross(x_axis, y_axis), shown.position);
}

MeshFragment mesh_vertex(uint index : SV_VertexID, uint instance : SV_InstanceID) {
#ifdef SORTED
    const Shown shown = show_slot(enter_listed(items[instance].y));
    const bool visible = true;
#else
    const uint row = instance / slots_in_use[0].count;
    const uint slot = instance % slots_in_use[0].count;
    this_run = run_in_row(row);
    const Shown shown = show_slot(slot);
    const bool visible = shown.alive && slot < end_of_row(row);
#endif
    float3 scale = shown.size * float3(1, emitter_aspect(shown.particle), 1);
    if (kAlign == kAlignVelocity) {
        scale.x += length(shown.velocity) * emitter_stretch(shown.particle);
    }
    const MeshVertex vertex = vertices[index];
    const Affine placed = world_from_mesh(shown);
    MeshFragment fragment;
    fragment.view_position = point_in_view(transform_point(placed, vertex.position * scale));
    fragment.position = visible && shown.size > 0 ? mul(view.clip_from_view, float4(fragment.view_position, 1)) : kNowhere;
    fragment.normal = transform_vector(placed, direction_or(vertex.normal / max(scale, 1e-9), float3(0, 1, 0)));
    fragment.uv = float2(vertex.u, vertex.v);
    fragment.color = blend_color(kBlend, shown.color * vertex.color, point_in_view(shown.position));
    fragment.emission = max(emitter_emission(shown.particle).rgb, 0) * (kBlend == kBlendOpaque ? 1 : shown.color.a);
    return fragment;
}
