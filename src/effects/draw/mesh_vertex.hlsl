// Places a copy of an opaque mesh at each of an emitter's draw records.
#include "effects/draw/mesh_fragment.hlsli"
#include "effects/draw/placed_mesh.hlsli"

MeshFragment mesh_vertex(uint index : SV_VertexID, uint instance : SV_InstanceID) {
    const PlacedMesh placed = load_placed_mesh(mesh.first_record + instance * kRecordsPerMesh);
    const MeshVertex vertex = vertices[mesh.first_vertex + index];
    MeshFragment fragment;
    fragment.world_position = position_on(placed, vertex.position);
    fragment.position = placed.visible ? mul(view.clip_from_view, float4(point_in_view(fragment.world_position), 1)) : kNowhere;
    fragment.normal = normal_on(placed, vertex.normal);
    fragment.uv = float2(vertex.u, vertex.v);
    fragment.color = color_on(placed, vertex.color, kBlendOpaque, mesh.near_fade);
    fragment.emission = placed.emission;
    return fragment;
}
