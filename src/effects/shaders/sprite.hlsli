// A sprite: the quad that every way of drawing starts from.
#ifndef BULTI_EFFECTS_SPRITE_HLSLI
#define BULTI_EFFECTS_SPRITE_HLSLI

#include "effects/shaders/common.hlsli"

cbuffer View : register(b0) {
    ViewConstants view;
};

// In view space. Its corners are center + x * half_x + y * half_y for x and y of -1 and 1.
struct Sprite {
    float3 center;
    uint texture_index;
    float3 half_x;  // Towards the texture's right.
    bool visible;
    float3 half_y;  // Towards the texture's top.
    float4 color;   // Multiplies the premultiplied texel.
};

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
