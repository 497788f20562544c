// What every stage of every surface shares. A user's material sees this too, so the names that
// docs/shaders.md lists must keep their meaning.
#ifndef BULTI_RENDERER_SURFACE_POINT_HLSLI
#define BULTI_RENDERER_SURFACE_POINT_HLSLI

#include "renderer/frame/frame_view.hlsli"

ConstantBuffer<BatchConstants> this_batch : register(b2);
StructuredBuffer<SurfaceInstance> surface_instances : register(t6);
StructuredBuffer<uint> instances_in_view : register(t7);
SamplerState color_map_sampler : register(s0);
SamplerState texture_sampler : register(s1);

struct MeshVertex {
    float3 position : ATTRIBUTE0;
    float3 normal : ATTRIBUTE1;
    float2 uv : ATTRIBUTE2;
    float4 color : ATTRIBUTE3;
    float4 tangent : ATTRIBUTE4;  // All 0 if the mesh has none.
    float2 second_uv : ATTRIBUTE5;
};

// In world space.
struct SurfacePoint {
    float4 screen : SV_Position;
    float3 position : POSITION;
    float3 normal : NORMAL;
    float2 uv : TEXCOORD0;
    float2 second_uv : TEXCOORD1;
    float4 color : COLOR0;
    float4 tangent : TANGENT;
    float3 emission : COLOR1;
    float4 finish : TEXCOORD2;  // Roughness, metallic, opacity, and the views that it is for.
    float4 custom : TEXCOORD3;
};

struct Look {
    float3 color;
    float alpha;
    float3 normal;
    float roughness;
    float metallic;
    float3 emission;
    float occlusion;
};

float scene_time() {
    return VIEW.time;
}

uint copy_of(uint instance) {
    return instance % this_batch.copies;
}

uint entry_in_view(uint instance) {
    return instances_in_view[this_batch.first + instance / this_batch.copies];
}

SurfaceInstance instance_of(uint instance) {
    return surface_instances[entry_in_view(instance) & ((1u << kViewBitsShift) - 1)];
}

float3 place_in_world(SurfaceInstance placed, float4 local) {
    return float3(dot(placed.world_x, local), dot(placed.world_y, local), dot(placed.world_z, local));
}

float3 normal_in_world(SurfaceInstance placed, float3 normal) {
    float3 turned = float3(dot(placed.normal_x, normal), dot(placed.normal_y, normal), dot(placed.normal_z, normal));
    return normalize_or(turned, float3(0.0, 0.0, 0.0));
}

SurfacePoint place_vertex(MeshVertex mesh_vertex, uint instance) {
    SurfaceInstance placed = instance_of(instance);
    SurfacePoint result;
    result.position = place_in_world(placed, float4(mesh_vertex.position, 1.0));
    result.screen = clip_position(result.position);
    result.normal = normal_in_world(placed, mesh_vertex.normal);
    result.uv = mesh_vertex.uv;
    result.second_uv = mesh_vertex.second_uv;
    result.color = mesh_vertex.color * placed.color;
    result.tangent = float4(place_in_world(placed, float4(mesh_vertex.tangent.xyz, 0.0)),
                            mesh_vertex.tangent.w * placed.handedness);
    result.emission = placed.emission;
    result.finish = float4(placed.roughness, placed.metallic, placed.opacity,
                           entry_in_view(instance) >> kViewBitsShift);
    result.custom = 0.0;
    return result;
}

SurfacePoint move_point(SurfacePoint moved, float3 position) {
    moved.position = position;
    moved.screen = clip_position(position);
    return moved;
}

SurfacePoint mix_points(SurfacePoint a, SurfacePoint b, SurfacePoint c, float3 weights) {
    SurfacePoint mixed;
#define BULTI_MIX(member) mixed.member = weights.x * a.member + weights.y * b.member + weights.z * c.member
    BULTI_MIX(screen);
    BULTI_MIX(position);
    BULTI_MIX(normal);
    BULTI_MIX(uv);
    BULTI_MIX(second_uv);
    BULTI_MIX(color);
    BULTI_MIX(tangent);
    BULTI_MIX(emission);
    BULTI_MIX(finish);
    BULTI_MIX(custom);
#undef BULTI_MIX
    return mixed;
}

#ifdef USER_CODE
#include "generated.hlsli"
#include "user.hlsl"
#endif

#endif
