// A band along each edge between a triangle that faces the camera and a neighbour that does not.
#include "renderer/geometry/fetch.hlsli"

// 1 if the triangle is counter-clockwise on screen, and else -1.
float winding_of(float3 a, float3 b, float3 c) {
    return dot(cross(b - a, c - a), direction_to_eye(a)) > 0.0 ? 1.0 : -1.0;
}

// `inner` and `outer` are the far corners of the triangle and of its neighbour.
bool is_silhouette(SurfacePoint start, SurfacePoint end, float3 inner, float3 outer) {
    float front = instance_of(0).handedness;  // The same for a whole batch.
    return winding_of(start.position, end.position, inner) == front &&
           winding_of(start.position, outer, end.position) != front &&
           min(start.screen.w, end.screen.w) > 0.0;
}

// Corners 0 and 1 are at the start of the edge, and the odd ones are on the outside. Those reach a
// little past the ends, to close the gap where two bands meet at an angle.
SurfacePoint band_corner(SurfacePoint start, SurfacePoint end, uint corner) {
    float2 along = (end.screen.xy / end.screen.w - start.screen.xy / start.screen.w) / VIEW.pixel_size;
    along = normalize_or(float3(along, 0.0), float3(1.0, 0.0, 0.0)).xy;
    float2 outward = float2(along.y, -along.x) * instance_of(0).handedness;
    float2 offset = corner % 2 == 0 ? 0.0 : outward + along * (corner < 2 ? -0.5 : 0.5);

    SurfacePoint result = start;
    if (corner >= 2) {
        result = end;
    }
    result.screen.xy += offset * (2.0 * this_batch.width * VIEW.height * VIEW.pixel_size * result.screen.w);
    return result;
}

[maxvertexcount(12)]
void outline_triangle(triangleadj SurfacePoint corners[6], inout TriangleStream<SurfacePoint> stream) {
    [unroll] for (uint edge = 0; edge < 6; edge += 2) {
        SurfacePoint start = corners[edge];
        SurfacePoint end = corners[(edge + 2) % 6];
        if (is_silhouette(start, end, corners[(edge + 4) % 6].position, corners[edge + 1].position)) {
            [unroll] for (uint corner = 0; corner < 4; ++corner) {
                stream.Append(band_corner(start, end, corner));
            }
            stream.RestartStrip();
        }
    }
}

// Six vertices for each edge. Those of an edge that is not drawn fall on one point.
SurfacePoint fetch_outline(uint id : SV_VertexID, uint instance : SV_InstanceID) {
    const uint band_corners[6] = {0, 1, 2, 2, 1, 3};
    uint first = id / 18 * 6;
    uint edge = id / 6 % 3 * 2;
    SurfacePoint start = fetch_point(first + edge, instance);
    SurfacePoint end = fetch_point(first + (edge + 2) % 6, instance);
    bool drawn = is_silhouette(start, end, fetch_point(first + (edge + 4) % 6, instance).position,
                               fetch_point(first + edge + 1, instance).position);
    return band_corner(start, end, drawn ? band_corners[id % 6] : 0);
}
