// What the HLSL of expressions calls, beyond the language's own functions.
#include "effects/shaders/noise.hlsli"

#define ease(t) ((t) * (t) * (3 - 2 * (t)))

float3 from_hue(float3 hsv) {
    const float3 wheel = abs(frac(hsv.x + float3(0, 2, 1) / 3) * 6 - 3);
    return hsv.z * lerp(float3(1, 1, 1), saturate(wheel - 1), hsv.y);
}

// NaN and infinity become 0. This looks at the bits, since compilers may assume that there are none.
float4 finite(float4 value) {
    const uint exponent = 0x7F800000;
    const uint4 bits = asuint(value);
    return asfloat(bits * uint4((bits & exponent) != exponent));
}

float wrap_frame(float frame, float count) {
    return clamp(frame - count * floor(frame / count), 0, count - 1e-3);
}
