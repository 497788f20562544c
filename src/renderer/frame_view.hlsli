// The camera, and the ways between its spaces.
#ifndef BULTI_RENDERER_FRAME_VIEW_HLSLI
#define BULTI_RENDERER_FRAME_VIEW_HLSLI

#include "renderer/shader_types.h"

ConstantBuffer<FrameViewConstants> view : register(b0);

float3 normalize_or(float3 direction, float3 fallback) {
    float length_squared = dot(direction, direction);
    return length_squared > 1e-30 ? direction * rsqrt(length_squared) : fallback;
}

float4 to_view_space(float3 world_position) {
    return mul(view.view_from_world, float4(world_position, 1.0));
}

// Where the surface is that left `depth` at `pixel`, which is as SV_Position gives it.
float3 view_position_at(float2 pixel, float depth) {
    float2 clip_xy = pixel * view.pixel_size * float2(2.0, -2.0) + float2(-1.0, 1.0);
    float4 position = mul(view.view_from_clip, float4(clip_xy, depth, 1.0));
    return position.xyz / position.w;
}

float3 world_position_at(float2 pixel, float depth) {
    return mul(view.world_from_view, float4(view_position_at(pixel, depth), 1.0)).xyz;
}

float3 direction_to_eye(float3 world_position) {
    return normalize_or(view.eye.xyz - world_position * view.eye.w, float3(0.0, 0.0, 1.0));
}

#endif
