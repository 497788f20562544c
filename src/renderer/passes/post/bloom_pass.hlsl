// The three filters of the bloom pyramid. Each keeps the sum of light, and an even picture even.
// The sampler mirrors, so that light is neither lost nor made at the edges.
#include "renderer/frame/color.hlsli"
#include "renderer/frame/shader_types.h"

ConstantBuffer<BloomConstants> bloom : register(b0);
Texture2D<float4> source_texture : register(t0);
Texture2D<float4> added_texture : register(t1);
SamplerState source_sampler : register(s0);

// `position` is in source texels.
float3 tap(float2 position) {
    return source_texture.SampleLevel(source_sampler, position / bloom.source_size, 0.0).rgb;
}

// How much of the texel that starts at `start` lies between `low` and `high`, on each axis.
float2 overlap(float2 start, float2 low, float2 high) {
    return saturate(min(start + 1.0, high) - max(start, low));
}

// The mean of the picture over this texel's area, which is at most 3 pixels wide and so touches
// at most 4. On each axis, one filtered tap weighs the first two and another the last two.
float4 resample(float4 screen : SV_Position) : SV_Target0 {
    float2 extent = bloom.source_size / bloom.target_size;
    float2 low = floor(screen.xy) * extent;
    float2 high = low + extent;

    float2 positions[2];
    float2 weights[2];
    [unroll] for (int pair = 0; pair < 2; ++pair) {
        float2 start = floor(low) + 2.0 * pair;
        float2 second = overlap(start + 1.0, low, high);
        float2 both = overlap(start, low, high) + second;
        positions[pair] = start + 0.5 + second / max(both, 1e-6);
        weights[pair] = both / extent;
    }

    float3 sum = 0.0;
    [unroll] for (int y = 0; y < 2; ++y) {
        [unroll] for (int x = 0; x < 2; ++x) {
            float3 light = finite_light(tap(float2(positions[x].x, positions[y].y)));
            sum += weights[x].x * weights[y].y * light;
        }
    }
    return float4(finite_light(sum), 0.0);
}

// Halving and doubling both use the binomial filter 1 5 10 10 5 1. Repeated, it is so near a
// Gaussian that a point of light spreads to a round glow wherever it lies on the grid.
float4 halve(float4 screen : SV_Position) : SV_Target0 {
    const float outer_offset = 1.5 + 1.0 / 6.0;
    const float weights[3] = {6.0 / 32.0, 20.0 / 32.0, 6.0 / 32.0};
    float3 sum = 0.0;
    [unroll] for (int y = 0; y < 3; ++y) {
        [unroll] for (int x = 0; x < 3; ++x) {
            float2 offset = outer_offset * float2(x - 1, y - 1);
            sum += weights[x] * weights[y] * tap(2.0 * screen.xy + offset);
        }
    }
    return float4(finite_light(sum), 0.0);
}

float4 double_and_add(float4 screen : SV_Position) : SV_Target0 {
    const float offset = 0.375;
    float2 centre = 0.5 * screen.xy;
    float3 sum = tap(centre + float2(-offset, -offset)) + tap(centre + float2(offset, -offset)) +
                 tap(centre + float2(-offset, offset)) + tap(centre + float2(offset, offset));
    return float4(0.25 * bloom.source_weight * sum + bloom.added_weight * added_texture.Load(int3(screen.xy, 0)).rgb, 0.0);
}

#include "renderer/frame/fill_pixels.hlsli"
