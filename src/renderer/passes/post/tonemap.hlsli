// The filmic tone map: from light of any brightness to what a display can show.
#ifndef BULTI_RENDERER_TONEMAP_HLSLI
#define BULTI_RENDERER_TONEMAP_HLSLI

#include "renderer/frame/color.hlsli"

// Below this, a colour keeps its hue and saturation exactly.
static const float kShoulderStart = 0.6;

// Shadows darker than about this are deepened, by up to half.
static const float kToeWidth = 0.01;

// What a channel cannot show spills into the others, so that even a pure primary ends in white.
// The spill leans to green: red goes by way of coral, and blue by azure, not pink and violet.
static const float3 kSpillFromRed = float3(0.0, 0.045, 0.03);
static const float3 kSpillFromGreen = float3(0.06, 0.0, 0.06);
static const float3 kSpillFromBlue = float3(0.025, 0.055, 0.0);

// A curve on each channel turns bright orange to lemon; holding its hue leaves it salmon.
// Between the two lies the gold of a flame.
static const float kHueHold = 0.3;

// Level with its input up to the shoulder, and from there smoothly toward 1.
float3 shoulder(float3 light) {
    const float headroom = 1.0 - kShoulderStart;
    float3 excess = max(light - kShoulderStart, 0.0) / headroom;
    return min(light, 1.0 - headroom / (1.0 + excess + 0.5 * excess * excess));
}

// The colour with the hue of `hue_source`, and the least and largest channel of `color`.
float3 with_hue_of(float3 hue_source, float3 color) {
    float source_least = -largest_channel(-hue_source);
    float source_spread = max(largest_channel(hue_source) - source_least, 1e-12);
    float least = -largest_channel(-color);
    return least + (largest_channel(color) - least) * (hue_source - source_least) / source_spread;
}

float3 filmic(float3 light) {
    float peak = largest_channel(light);
    light *= (peak + 0.5 * kToeWidth) / (peak + kToeWidth);

    float3 lost = light - shoulder(light);
    light += lost.r * kSpillFromRed + lost.g * kSpillFromGreen + lost.b * kSpillFromBlue;

    float3 color = shoulder(light);
    return lerp(color, with_hue_of(light, color), kHueHold);
}

#endif
