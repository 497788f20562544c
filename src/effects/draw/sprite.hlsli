// A sprite: the quad that every way of drawing starts from.
#ifndef BULTI_EFFECTS_SPRITE_HLSLI
#define BULTI_EFFECTS_SPRITE_HLSLI

#include "effects/runtime/common.hlsli"
#include "effects/draw/types.h"

cbuffer View : CONSTANTS(B_VIEW) {
    ViewConstants view;
};

Texture2D<float> scene_depth : READS(T_SCENE_DEPTH);

// A clip position outside the view. A triangle with all its corners there costs nothing.
static const float4 kNowhere = float4(2, 2, 2, 1);

// In view space. Its corners are center + x * half_x + y * half_y for x and y of -1 and 1.
struct Sprite {
    bool visible;
    float3 center;
    float3 half_x;  // Towards the texture's right.
    float3 half_y;  // Towards the texture's top.
    float4 color;   // Multiplies the premultiplied texel.
    float frame;    // Of a flipbook.
    uint material;
};

// One side of a quad, from center - half_y to center + half_y.
struct Edge {
    float3 center;
    float3 half_y;
    float4 color;
    float u;
};

// What the hardware draws: a sprite, or a piece of a strip, whose edges it shares with the next.
struct Quad {
    bool visible;
    Edge left;
    Edge right;
    float frame;
    uint material;
};

Quad quad_of(Sprite sprite) {
    const Edge left = {sprite.center - sprite.half_x, sprite.half_y, sprite.color, 0};
    const Edge right = {sprite.center + sprite.half_x, sprite.half_y, sprite.color, 1};
    Quad quad = (Quad)0;
    quad.visible = sprite.visible;
    quad.left = left;
    quad.right = right;
    quad.frame = sprite.frame;
    quad.material = sprite.material;
    return quad;
}

float3 point_in_view(float3 world) {
    return mul(view.view_from_world, float4(world, 1)).xyz;
}

float3 vector_in_view(float3 world) {
    return mul(view.view_from_world, float4(world, 0)).xyz;
}

// Not of unit length.
float3 towards_camera(float3 position) {
    return lerp(float3(0, 0, 1), -position, view.perspective);
}

float2 texture_coordinates(float2 corner) {
    return float2(0.5, -0.5) * corner + 0.5;
}

// Whether all of the sprite is beyond one plane of the view's frustum.
bool outside_view(Sprite sprite) {
    const float4 center = mul(view.clip_from_view, float4(sprite.center, 1));
    const float4 reach = abs(mul(view.clip_from_view, float4(sprite.half_x, 0))) +
                         abs(mul(view.clip_from_view, float4(sprite.half_y, 0)));
    return any(abs(center.xyz) - reach.xyz > center.w + reach.w) || center.z + reach.z < 0;
}

#endif
