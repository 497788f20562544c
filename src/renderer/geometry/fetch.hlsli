// Lets a vertex shader do a geometry shader's work, by fetching a whole primitive for itself.
// VERTEX_FUNCTION: a user's, in place of place_vertex().
#ifndef BULTI_RENDERER_FETCH_HLSLI
#define BULTI_RENDERER_FETCH_HLSLI

#include "renderer/geometry/surface_point.hlsli"

StructuredBuffer<float> fetched_floats : register(t13);
StructuredBuffer<uint> fetched_indices : register(t14);

#ifndef VERTEX_FUNCTION
#define VERTEX_FUNCTION place_vertex
#endif

float2 fetch_two(uint at) {
    return float2(fetched_floats[at], fetched_floats[at + 1]);
}

float3 fetch_three(uint at) {
    return float3(fetch_two(at), fetched_floats[at + 2]);
}

float4 fetch_four(uint at) {
    return float4(fetch_two(at), fetch_two(at + 2));
}

SurfacePoint fetch_point(uint index, uint instance) {
    uint at = fetched_indices[index] * kVertexFloats;
    MeshVertex fetched;
    fetched.position = fetch_three(at);
    fetched.normal = fetch_three(at + 3);
    fetched.uv = fetch_two(at + 6);
    fetched.color = fetch_four(at + 8);
    fetched.tangent = fetch_four(at + 12);
    fetched.second_uv = fetch_two(at + 16);
    return VERTEX_FUNCTION(fetched, instance);
}

#endif
