// The vertex shader and the material of every mesh, deferred or forward.
//
// TEXTURED: the material has a base-colour texture. MASKED: it has an alpha cutoff.
// POINTS, for the vertex shader only: the mesh is drawn as points.
#ifndef BULTI_RENDERER_MESH_DRAWER_HLSLI
#define BULTI_RENDERER_MESH_DRAWER_HLSLI

#include "renderer/shading.hlsli"

ConstantBuffer<PartConstants> part : register(b2);
Texture2D<float4> base_color_texture : register(t1);
SamplerState base_color_sampler : register(s0);

struct MeshVertex {
    float3 position : ATTRIBUTE0;
    float3 normal : ATTRIBUTE1;
    float2 uv : ATTRIBUTE2;
    float4 color : ATTRIBUTE3;
};

struct MeshPoint {
    float4 screen : SV_Position;
    float3 position : POSITION;
    float3 normal : NORMAL;
    float2 uv : TEXCOORD;
    float4 color : COLOR;
#ifdef POINTS
    float size : PSIZE;
#endif
};

MeshPoint place_vertex(MeshVertex vertex) {
    float3 normal = mul(part.world_normal_from_mesh, float4(vertex.normal, 0.0)).xyz;
    MeshPoint placed;
    placed.position = mul(part.world_from_mesh, float4(vertex.position, 1.0)).xyz;
    placed.screen = mul(view.clip_from_view, to_view_space(placed.position));
    placed.normal = normalize_or(normal, float3(0.0, 0.0, 0.0));
    placed.uv = vertex.uv;
    placed.color = vertex.color * part.base_color;
#ifdef POINTS
    placed.size = 1.0;
#endif
    return placed;
}

// With straight alpha. Discards the pixel if the alpha mask cuts it out.
float4 base_color_at(MeshPoint pixel) {
    float4 color = pixel.color;
#ifdef TEXTURED
    color *= base_color_texture.Sample(base_color_sampler, pixel.uv);
#endif
#ifdef MASKED
    clip(color.a - part.alpha_cutoff);
#endif
    return float4(color.rgb, part.opacity * lerp(1.0, saturate(color.a), part.alpha_weight));
}

Surface surface_at(MeshPoint pixel, float3 base_color, bool is_front) {
    Surface surface;
    surface.position = pixel.position;
    surface.to_eye = direction_to_eye(pixel.position);
    surface.normal = normalize_or(is_front ? pixel.normal : -pixel.normal, surface.to_eye);
    surface.albedo = saturate(base_color);
    surface.roughness = saturate(part.roughness);
    surface.metallic = saturate(part.metallic);
    return surface;
}

#endif
