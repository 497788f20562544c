// Keeping light finite, and the sRGB encoding.
#ifndef BULTI_RENDERER_COLOR_HLSLI
#define BULTI_RENDERER_COLOR_HLSLI

#include "renderer/frame/shader_types.h"

float largest_channel(float3 color) {
    return max(color.r, max(color.g, color.b));
}

// Infinity and NaN come of light that has overflowed a half float, so both become the largest
// one. The test is on bits because compilers may assume that floats are finite.
float finite_channel(float channel) {
    const uint exponent_bits = 0x7f800000;
    bool overflowed = (asuint(channel) & exponent_bits) == exponent_bits;
    return overflowed ? kLargestHalf : clamp(channel, 0.0, kLargestHalf);
}

float3 finite_light(float3 light) {
    return float3(finite_channel(light.r), finite_channel(light.g), finite_channel(light.b));
}

float3 srgb_from_linear(float3 light) {
    const float toe_end = 0.0031308;
    float3 curve = 1.055 * pow(max(light, toe_end), 1.0 / 2.4) - 0.055;
    return lerp(12.92 * light, curve, step(toe_end, light));
}

#endif
