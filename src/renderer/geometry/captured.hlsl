// Into stream output, and back out of it.
#include "renderer/geometry/fetch.hlsli"

[maxvertexcount(3)]
void keep_triangle(triangle SurfacePoint corners[3], inout TriangleStream<SurfacePoint> stream) {
    stream.Append(corners[0]);
    stream.Append(corners[1]);
    stream.Append(corners[2]);
}

SurfacePoint fetch_captured(uint id : SV_VertexID) {
    uint at = id * kCapturedFloats;
    SurfacePoint fetched;
    fetched.position = fetch_three(at);
    fetched.screen = clip_position(fetched.position);
    fetched.normal = fetch_three(at + 3);
    fetched.uv = fetch_two(at + 6);
    fetched.second_uv = fetch_two(at + 8);
    fetched.color = fetch_four(at + 10);
    fetched.tangent = fetch_four(at + 14);
    fetched.emission = fetch_three(at + 18);
    fetched.finish = fetch_four(at + 21);
    fetched.custom = fetch_four(at + 25);
    return fetched;
}
