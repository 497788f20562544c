// A sprite on screen, as the compute rasterisers see it.
#ifndef BULTI_EFFECTS_PROJECTED_HLSLI
#define BULTI_EFFECTS_PROJECTED_HLSLI

#include "effects/draw/sprite.hlsli"

// x and y are pixels from the viewport's corner, and z is buffer depth. The quad's point (u, v) is
// at center + (u * along_x + v * along_y) / (1 + dot(slant, (u, v))).
struct Projected {
    float3 center;
    float3 along_x;
    float3 along_y;
    float2 slant;
    bool in_front;
    // The pixels from `low` up to `high` hold all that it covers, if it is in front.
    float2 low;
    float2 high;
    // How (u, v) changes from pixel to pixel, at the center.
    float2 per_column;
    float2 per_row;
};

// By what share of its distance the quad's depth varies.
float slant_of(Projected quad) {
    return abs(quad.slant.x) + abs(quad.slant.y);
}

Projected project(Sprite sprite) {
    const float4 center = mul(view.clip_from_view, float4(sprite.center, 1));
    const float shrink = 1 / center.w;
    const float4 half_x = mul(view.clip_from_view, float4(sprite.half_x, 0)) * shrink;
    const float4 half_y = mul(view.clip_from_view, float4(sprite.half_y, 0)) * shrink;
    const float3 normalised = center.xyz * shrink;
    const float2 size = int2(view.viewport_size);
    const float3 scale = float3(float2(0.5, -0.5) * size, 1);
    Projected quad;
    quad.center = (normalised + float3(1, -1, 0)) * scale;
    quad.along_x = (half_x.xyz - normalised * half_x.w) * scale;
    quad.along_y = (half_y.xyz - normalised * half_y.w) * scale;
    quad.slant = float2(half_x.w, half_y.w);
    quad.in_front = center.w > 0;

    const float2 reach = (abs(quad.along_x.xy) + abs(quad.along_y.xy)) / (1 - slant_of(quad));
    quad.low = clamp(ceil(quad.center.xy - reach - 0.5), 0, size);
    quad.high = clamp(ceil(quad.center.xy + reach - 0.5), quad.low, size);
    const float per_area = 1 / (quad.along_x.x * quad.along_y.y - quad.along_x.y * quad.along_y.x);
    quad.per_column = float2(quad.along_y.y, -quad.along_x.y) * per_area;
    quad.per_row = float2(-quad.along_y.x, quad.along_x.x) * per_area;
    return quad;
}

// By the hardware's rule, a pixel on the left or top side is covered.
bool is_on_quad(float2 corner) {
    return corner.x >= -1 && corner.x < 1 && corner.y > -1 && corner.y <= 1;
}

#endif
