// Places a copy of a mesh at each of an emitter's draw records.
#include "effects/draw/billboard.hlsli"
#include "effects/draw/mesh_fragment.hlsli"

StructuredBuffer<MeshVertex> vertices : READS(T_MESH_VERTICES);
StructuredBuffer<uint> order : READS(T_ORDER);

MeshFragment mesh_vertex(uint index : SV_VertexID, uint instance : SV_InstanceID) {
    uint first_record = mesh.records.first + instance * kRecordsPerMesh;
    [branch] if (mesh.records.order_stride != 0) {
        first_record = order[(first_record / kRecordsPerMesh + 1) * mesh.records.order_stride - 1];
    }
    const Record first = load_record(first_record);
    const Record second = load_record(first_record + 1);
    const float3 scale = float3(first.size, second.size.x);
    const Affine placed = make_affine(first.direction, second.position, cross(first.direction, second.position), first.position);
    const MeshVertex vertex = vertices[mesh.first_vertex + index];
    MeshFragment fragment;
    fragment.view_position = point_in_view(transform_point(placed, vertex.position * scale));
    fragment.position = first.tag != kEmptyRecord ? mul(view.clip_from_view, float4(fragment.view_position, 1)) : kNowhere;
    fragment.normal = transform_vector(placed, direction_or(vertex.normal / max(scale, 1e-9), float3(0, 1, 0)));
    fragment.uv = float2(vertex.u, vertex.v);
    fragment.color = faded_near(premultiplied(mesh.blend, first.color * vertex.color), mesh.blend, mesh.near_fade, point_in_view(first.position));
    fragment.emission = second.direction;
    return fragment;
}
