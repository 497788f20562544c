// The camera, and the ways between its spaces.
#ifndef BULTI_RENDERER_FRAME_VIEW_HLSLI
#define BULTI_RENDERER_FRAME_VIEW_HLSLI

#include "renderer/frame/shader_types.h"

cbuffer FrameViews : register(b0) {
    FrameViewConstants frame_views[kMaxViews];
};

// Only a pass that draws several views at once sets this.
static uint view_index = 0;

#define VIEW frame_views[view_index]

float3 normalize_or(float3 direction, float3 fallback) {
    float length_squared = dot(direction, direction);
    return length_squared > 1e-30 ? direction * rsqrt(length_squared) : fallback;
}

float4 to_view_space(float3 world_position) {
    return mul(VIEW.view_from_world, float4(world_position, 1.0));
}

float4 clip_position(float3 world_position) {
    return mul(VIEW.clip_from_view, to_view_space(world_position));
}

// `pixel` is as SV_Position gives it.
float2 clip_xy_at(float2 pixel) {
    return (pixel - VIEW.origin) * VIEW.pixel_size * float2(2.0, -2.0) + float2(-1.0, 1.0);
}

// The point of a pixel's line of sight that is `metres` along the view axis.
float3 view_position_along(float2 pixel, float metres) {
    float2 across = (clip_xy_at(pixel) - VIEW.lens.zw) / VIEW.lens.xy;
    return float3(across * lerp(1.0, metres, VIEW.eye.w), -metres);
}

// Where the surface is that left `depth` at `pixel`.
float3 view_position_at(float2 pixel, float depth) {
    float4 position = mul(VIEW.view_from_clip, float4(clip_xy_at(pixel), depth, 1.0));
    return position.xyz / position.w;
}

float3 to_world_space(float3 view_position) {
    return mul(VIEW.world_from_view, float4(view_position, 1.0)).xyz;
}

float3 world_position_at(float2 pixel, float depth) {
    return to_world_space(view_position_at(pixel, depth));
}

float3 direction_to_eye(float3 world_position) {
    return normalize_or(VIEW.eye.xyz - world_position * VIEW.eye.w, float3(0.0, 0.0, 1.0));
}

#endif
