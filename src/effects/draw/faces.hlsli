// The triangles of blended meshes. They have the fragments of quads, and so can share their draw.
#include "effects/draw/placed_mesh.hlsli"

StructuredBuffer<uint> asset_words : READS(T_ASSETS);

// One that would cover hardly a pixel is drawn larger, and as much fainter; see specks.hlsli.
PlacedMesh load_blended_mesh(uint record, Material material) {
    const float least_radius = 2;  // Pixels.
    PlacedMesh placed = load_placed_mesh(record);
    const float4 clip = mul(view.clip_from_view, float4(point_in_view(placed.position), 1));
    const float least_reach = length(step_in_view(clip, float2(0, least_radius)));
    const float share = clip.w > 0 ? clamp(reach_of(placed, material.mesh.radius) / least_reach, 1e-4, 1) : 1;
    placed.scale /= share;
    placed.color *= float4((material.blend == kBlendPremultiplied ? share * share : 1).xxx, share * share);
    placed.emission *= share * share;
    return placed;
}

Fragment mesh_fragment(PlacedMesh placed, Material material, MeshVertex vertex) {
    const float3 position = position_on(placed, vertex.position);
    const float haze = haze_at(position);
    Fragment fragment = (Fragment)0;
    fragment.view_position = point_in_view(position);
    fragment.position = placed.visible ? mul(view.clip_from_view, float4(fragment.view_position, 1)) : kNowhere;
    fragment.uv = float3(vertex.u, vertex.v, 1);
    fragment.color = dimmed(color_on(placed, vertex.color, material.blend, material.near_fade), haze);
    fragment.veil = float4(view.fog_color * haze, 1);
    fragment.emission = float4(placed.emission * (1 - haze), 1);
    fragment.outward = vector_in_view(normal_on(placed, vertex.normal));
    dress(fragment, material, 0);
    return fragment;
}

// A triangle is a quad whose last two corners are one. Such a draw cannot cull, so this does: the
// back of a mesh would be drawn out of order, which only light can be.
Fragment face_corner(uint record, Material material, uint face, uint corner) {
    PlacedMesh placed = load_blended_mesh(record, material);
    uint numbers[3];
    float3 points[3];
    [unroll] for (uint index = 0; index < 3; ++index) {
        numbers[index] = material.mesh.first_vertex + asset_words[material.mesh.first_index + 3 * face + index];
        points[index] = transform_vector(placed.world_from_scaled, vertices[numbers[index]].position * placed.scale);
    }
    const float3 to_eye = view.eye.xyz - (placed.position + points[0]) * view.eye.w;
    const bool is_front = dot(cross(points[1] - points[0], points[2] - points[0]), to_eye) > 0;
    placed.visible = placed.visible && (is_front || material.blend == kBlendAdditive);
    return mesh_fragment(placed, material, vertices[corner == 0 ? numbers[0] : corner == 1 ? numbers[1] : numbers[2]]);
}
