// What is thinner than a pixel would blink, as it met pixels' centres and missed them, and what is a
// little thicker would flicker. It is drawn one or two pixels wide instead, and as much fainter. Like
// a line, it then covers that many pixels in each column that it crosses, or in each row if it is
// steep, wherever it lies.
#ifndef BULTI_EFFECTS_SPECKS_HLSLI
#define BULTI_EFFECTS_SPECKS_HLSLI

#include "effects/draw/sprite.hlsli"

// A step in view space from the point at `clip`, in pixels.
float2 step_in_pixels(float4 clip, float3 offset) {
    const float4 moved = mul(view.clip_from_view, float4(offset, 0));
    const float shrink = 1 / clip.w;
    return (moved.xy - clip.xy * (shrink * moved.w)) * (0.5 * shrink) * int2(view.viewport_size);
}

float3 step_in_view(float4 clip, float2 pixels) {
    return float3(pixels.x * view.pixel_steps.xy + pixels.y * view.pixel_steps.zw, 0) * clip.w;
}

float longer_part(float2 pixels) {
    return max(abs(pixels.x), abs(pixels.y));
}

void widen_to_whole_pixels(inout Sprite sprite) {
    const float4 clip = mul(view.clip_from_view, float4(sprite.center, 1));
    const float2 width = step_in_pixels(clip, 2 * sprite.half_x);
    const float2 height = step_in_pixels(clip, 2 * sprite.half_y);
    const bool is_wide = longer_part(width) >= longer_part(height);
    const float2 along = is_wide ? width : height;
    const float2 across = is_wide ? height : width;
    const float area = abs(width.x * height.y - width.y * height.x);
    const float nearly = 0.999;  // So that a whole number of pixels stays what it is.
    const float2 true_size = float2(longer_part(along), area / max(longer_part(along), 1e-20));
    const float2 pixels = ceil(true_size * nearly);
    [branch] if (clip.w > 0 && area > 0 && true_size.y < 2 * nearly) {
        const float3 half_along = (is_wide ? sprite.half_x : sprite.half_y) + step_in_view(clip, along * (0.5 * pixels.x / true_size.x - 0.5));
        const float2 one_pixel = abs(along.x) >= abs(along.y) ? float2(0, 1) : float2(1, 0);
        const float3 half_across = step_in_view(clip, one_pixel * (dot(across, one_pixel) < 0 ? -0.5 : 0.5) * pixels.y);
        sprite.half_x = is_wide ? half_along : half_across;
        sprite.half_y = is_wide ? half_across : half_along;
        // Off any round position, so that no side runs through a row of pixels' centres.
        sprite.center += step_in_view(clip, float2(0.0071, 0.0193));
        sprite.color *= min(area / (pixels.x * pixels.y), 1);
    }
}

// Of a strip at `center`, whose width runs along the unit vector `side`.
float least_width(float3 center, float3 side) {
    const float4 clip = mul(view.clip_from_view, float4(center, 1));
    const float2 pixels = step_in_pixels(clip, side);
    return clip.w > 0 ? longer_part(pixels) / max(dot(pixels, pixels), 1e-20) : 0;
}

#endif
