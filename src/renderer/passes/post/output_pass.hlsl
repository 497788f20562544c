// Turns the colour target, or one of the frame's buffers, into the picture that is handed out.
//
// DISPLAY: as sRGB codes, for a target of plain bytes; otherwise raw floats. FILMIC: tone map and dither.
// BLOOM: add the bloom pyramid's glow.
#include "renderer/frame/frame_view.hlsli"
#include "renderer/frame/gbuffer.hlsli"
#include "renderer/passes/post/tonemap.hlsli"

ConstantBuffer<OutputConstants> output : register(b1);
Texture2D<float4> shown_texture : register(t0);
Texture2D<float4> albedo_texture : register(t1);
Texture2D<float4> glow_texture : register(t2);
SamplerState glow_sampler : register(s0);

static const float kLargestCode = 255.0;
static const float kRoundToNearest = 0.5;

// The farthest surface stays this bright in a picture of depth, to tell it from no surface.
static const float kFarthestShade = 0.1;

// What to add to a code before rounding it down. It stays within (0, 1), so black and white are
// exact. The dither is the R2 low-discrepancy sequence, in 32-bit fixed point.
float rounding_offset(float2 pixel) {
#ifdef FILMIC
    uint2 index = uint2(pixel);
    uint phase = index.x * 3242174889u + index.y * 2447445414u;
    return (float(phase >> 24) + 0.5) / 256.0;
#else
    return kRoundToNearest;
#endif
}

// Left to round by itself, a target may be off by more than half a code.
float3 store_as(float3 encoded, float offset) {
    return floor(encoded * kLargestCode + offset) / kLargestCode;
}

float3 display_light(float3 light, float offset) {
#ifdef FILMIC
    light = filmic(light);
#endif
    return store_as(srgb_from_linear(saturate(light)), offset);
}

float4 show_final(float4 screen : SV_Position) : SV_Target0 {
    float4 color = shown_texture.Load(int3(screen.xy, 0));
    float3 light = finite_light(color.rgb);
    float coverage = min(finite_channel(color.a), 1.0);
#ifdef BLOOM
    float3 glow = glow_texture.SampleLevel(glow_sampler, screen.xy * output.texel_size, 0.0).rgb;
    light = output.sharp_weight * light + finite_light(glow);
#endif
    light *= output.exposure;
#ifdef DISPLAY
    // Straight alpha cannot hold light that covers nothing, so alpha rises to the least that can
    // carry it. The colour is tone mapped at full strength, which leaves edges no darker.
    float offset = rounding_offset(screen.xy);
    float carrier = saturate(largest_channel(light));
    float3 straight = light / max(max(coverage, carrier), 1e-12);
    float alpha_code = floor(
        max(coverage * kLargestCode + kRoundToNearest, carrier * kLargestCode + offset));
    return float4(display_light(straight, offset), alpha_code / kLargestCode);
#else
    return float4(light, coverage);
#endif
}

// The middle of the buffer's texel that a pixel shows. They differ in a thumbnail.
float2 texel_at(float4 screen) {
    return floor((screen.xy - output.origin) * output.step) + 0.5;
}

// `shown` is a buffer's value for a display, and `raw` the value itself.
float4 buffer_texel(bool has_surface, float3 raw, float3 shown) {
#ifdef DISPLAY
    return has_surface ? float4(shown, 1.0) : float4(0.0, 0.0, 0.0, 1.0);
#else
    return has_surface ? float4(raw, 1.0) : float4(0.0, 0.0, 0.0, 0.0);
#endif
}

bool has_deferred_surface(float2 pixel) {
    return albedo_texture.Load(int3(pixel, 0)).a > 0.0;
}

float4 show_position(float4 screen : SV_Position) : SV_Target0 {
    float depth = shown_texture.Load(int3(texel_at(screen), 0)).r;
    float3 position = world_position_at(texel_at(screen), depth);
    float3 shade = saturate((position - output.bounds_low) / output.bounds_size);
    return buffer_texel(depth > 0.0, position, store_as(shade, kRoundToNearest));
}

float4 show_depth(float4 screen : SV_Position) : SV_Target0 {
    float depth = shown_texture.Load(int3(texel_at(screen), 0)).r;
    float metres = -view_position_at(texel_at(screen), depth).z;
    float remoteness = sqrt(saturate((metres - output.nearest) / output.depth_span));
    float shade = lerp(1.0, kFarthestShade, remoteness);
    return buffer_texel(depth > 0.0, metres.xxx, store_as(shade.xxx, kRoundToNearest));
}

float4 show_normal(float4 screen : SV_Position) : SV_Target0 {
    // A component of 0 lies on the border of two codes. The nudge outweighs the buffer's rounding,
    // so that it is always 128.
    const float nudge = 1e-4;
    float3 normal = decode_normal(shown_texture.Load(int3(texel_at(screen), 0)).xy);
    float3 shown = store_as(0.5 * normal + 0.5 + nudge, kRoundToNearest);
    return buffer_texel(has_deferred_surface(texel_at(screen)), normal, shown);
}

float4 show_albedo(float4 screen : SV_Position) : SV_Target0 {
    float4 albedo = shown_texture.Load(int3(texel_at(screen), 0));
    return buffer_texel(albedo.a > 0.0, albedo.rgb, store_as(srgb_from_linear(albedo.rgb), kRoundToNearest));
}

float4 show_light(float4 screen : SV_Position) : SV_Target0 {
    float3 light = shown_texture.Load(int3(texel_at(screen), 0)).rgb;
    float3 shown = display_light(finite_light(light * output.exposure), rounding_offset(screen.xy));
    return buffer_texel(has_deferred_surface(texel_at(screen)), light, shown);
}

// Black for none, blue for one, and through green and red to white for 64 or more.
float4 show_count(float4 screen : SV_Position) : SV_Target0 {
    const float3 heat[7] = {float3(0.0, 0.05, 0.4), float3(0.0, 0.35, 0.7), float3(0.0, 0.6, 0.1),
                            float3(0.8, 0.7, 0.0),  float3(1.0, 0.2, 0.0),  float3(0.8, 0.0, 0.2),
                            float3(1.0, 1.0, 1.0)};
    float count = shown_texture.Load(int3(texel_at(screen), 0)).r;
    float doublings = log2(clamp(count, 1.0, 64.0));
    uint low = min(uint(doublings), 5);
    float3 shown = srgb_from_linear(lerp(heat[low], heat[low + 1], doublings - low));
    return buffer_texel(count > 0.0, count.xxx, store_as(shown, kRoundToNearest));
}

#include "renderer/frame/fill_pixels.hlsli"
