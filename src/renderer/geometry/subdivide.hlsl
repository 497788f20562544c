// Makes four triangles of one.
#include "renderer/geometry/fetch.hlsli"

// The middle of the cubic that leaves each end square to its normal. It depends on the edge alone,
// so two triangles that share an edge and its normals stay joined.
SurfacePoint middle_of(SurfacePoint a, SurfacePoint b) {
    SurfacePoint middle = mix_points(a, b, b, float3(0.5, 0.5, 0.0));
    float3 edge = b.position - a.position;
    float3 bulge = (dot(edge, b.normal) * b.normal - dot(edge, a.normal) * a.normal) / 8.0;
    middle.normal = normalize_or(middle.normal, a.normal);
    return move_point(middle, middle.position + bulge);
}

[maxvertexcount(8)]
void split_triangle(triangle SurfacePoint corners[3], inout TriangleStream<SurfacePoint> stream) {
    SurfacePoint first_middle = middle_of(corners[0], corners[1]);
    SurfacePoint second_middle = middle_of(corners[1], corners[2]);
    SurfacePoint third_middle = middle_of(corners[2], corners[0]);
    stream.Append(corners[0]);
    stream.Append(first_middle);
    stream.Append(third_middle);
    stream.Append(second_middle);
    stream.Append(corners[2]);
    stream.RestartStrip();
    stream.Append(first_middle);
    stream.Append(corners[1]);
    stream.Append(second_middle);
}

// Twelve vertices for each triangle. Each is the middle of two corners, which may be the same one.
SurfacePoint fetch_split_triangle(uint id : SV_VertexID, uint instance : SV_InstanceID) {
    const uint from[12] = {0, 0, 2, 0, 1, 1, 2, 1, 2, 0, 1, 2};
    const uint to[12] = {0, 1, 0, 1, 1, 2, 0, 2, 2, 1, 2, 0};
    uint first = id / 12 * 3;
    return middle_of(fetch_point(first + from[id % 12], instance), fetch_point(first + to[id % 12], instance));
}
