// A sprite: the quad that every way of drawing starts from.
#ifndef BULTI_EFFECTS_SPRITE_HLSLI
#define BULTI_EFFECTS_SPRITE_HLSLI

#include "effects/runtime/common.hlsli"
#include "effects/draw/fog.hlsli"
#include "effects/draw/types.h"

cbuffer View : CONSTANTS(B_VIEW) {
    ViewConstants view;
};

Texture2D<float> scene_depth : READS(T_SCENE_DEPTH);
Texture2D<float> tested_depth : READS(T_TESTED_DEPTH);  // By the compute rasterisers.

// A clip position outside the view. A triangle with all its corners there costs nothing.
static const float4 kNowhere = float4(2, 2, 2, 1);

// In view space. Its corners are center + x * half_x + y * half_y for x and y of -1 and 1.
struct Sprite {
    bool visible;
    float3 center;
    float3 half_x;  // Towards the texture's right.
    float3 half_y;  // Towards the texture's top.
    float4 color;   // Multiplies the premultiplied texel.
    float haze;     // The share that fog has taken from the colour, and gives back in its own.
    float frame;    // Of a flipbook.
    uint material;
};

// One side of a quad, from center - half_y to center + half_y.
struct Edge {
    float3 center;
    float3 half_y;
    float4 color;
    float u;
    float haze;
    float fill;  // Its true width over this one, which is never under a pixel.
    float2 ends;  // In units of half_y: -1 and 1, unless it is trimmed.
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
    const Edge left = {sprite.center - sprite.half_x, sprite.half_y, sprite.color, 0, sprite.haze, 1, float2(-1, 1)};
    const Edge right = {sprite.center + sprite.half_x, sprite.half_y, sprite.color, 1, sprite.haze, 1, float2(-1, 1)};
    Quad quad = (Quad)0;
    quad.visible = sprite.visible;
    quad.left = left;
    quad.right = right;
    quad.frame = sprite.frame;
    quad.material = sprite.material;
    return quad;
}

// Corners 0 to 3 are in the order of a triangle strip. Each way, a place runs from -1 to 1.
float2 place_of_corner(Quad quad, uint index) {
    const bool is_right = index % 2 != 0;
    const float2 ends = is_right ? quad.right.ends : quad.left.ends;
    return float2(is_right ? 1 : -1, index < 2 ? ends.x : ends.y);
}

float3 position_of_corner(Quad quad, uint index) {
    const bool is_right = index % 2 != 0;
    return (is_right ? quad.right.center : quad.left.center) +
           (is_right ? quad.right.half_y : quad.left.half_y) * place_of_corner(quad, index).y;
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

// The way that its width runs at `center`. Only `tangent` is in the world.
float3 side_of_strip(float3 center, float3 tangent) {
    return direction_or(cross(towards_camera(center), vector_in_view(tangent)), float3(0, 0, 0));
}

// A GPU shades pixels in fours, some of which may be outside the viewport.
uint2 pixel_in_viewport(float4 position) {
    return min(uint2(int2(position.xy)) - view.viewport_origin, view.viewport_size - 1);
}

float2 texture_coordinates(float2 corner) {
    return float2(0.5, -0.5) * corner + 0.5;
}

// Whether all of a box, given by its middle and half of each side, is beyond one plane of the view's
// frustum.
bool box_outside_view(float3 middle, float3 half_x, float3 half_y, float3 half_z) {
    const float4 center = mul(view.clip_from_view, float4(middle, 1));
    const float4 reach = abs(mul(view.clip_from_view, float4(half_x, 0))) +
                         abs(mul(view.clip_from_view, float4(half_y, 0))) +
                         abs(mul(view.clip_from_view, float4(half_z, 0)));
    return any(abs(center.xyz) - reach.xyz > center.w + reach.w) || center.z + reach.z < 0;
}

bool outside_view(Sprite sprite) {
    return box_outside_view(sprite.center, sprite.half_x, sprite.half_y, float3(0, 0, 0));
}

// Of a point in the world.
float haze_at(float3 position) {
    float haze = 0;
    [branch] if (view.fog_density > 0) {
        const float3 to_eye = view.eye.xyz - position * view.eye.w;
        const float metres = view.eye.w != 0 ? length(to_eye) : -point_in_view(position).z;
        const float eye_height = position.y + to_eye.y * (view.eye.w != 0 ? 1 : metres);
        haze = 1 - fog_transmittance(view.fog_density, view.fog_thinning, max(metres, 0), position.y, eye_height);
    }
    return haze;
}

// The light of something that is partly hidden by fog; with_veil() completes it.
float4 dimmed(float4 color, float haze) {
    return float4(color.rgb * (1 - haze), color.a);
}

// `color` is premultiplied, and `veil` is the fog's colour times the haze.
float4 with_veil(float4 color, float3 veil) {
    return float4(color.rgb + veil * color.a, color.a);
}

#endif
