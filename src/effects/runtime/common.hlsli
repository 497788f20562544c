// Small things that most of the effects kernels use.
#ifndef BULTI_EFFECTS_COMMON_HLSLI
#define BULTI_EFFECTS_COMMON_HLSLI

#include "effects/runtime/types.h"
#include "effects/runtime/registers.h"

// Whether the shader was compiled with any of the features; see runtime/shader_table.h. A software
// device runs both sides of a branch, so code that a dispatch does not need is left out.
#define COMPILED_WITH(features) ((VARIANT & (features)) != 0)

// For a struct's initialiser, in which glslang does not take a vector apart.
#define WORDS_OF(row) row.x, row.y, row.z, row.w

static const float kTwoPi = 6.28318530718;

// A GPU multiplies by an approximate reciprocal, so that 41 / 41 can fall short of 1. This is exact
// where the quotient is whole, which is where floor() would show it.
float quotient(float dividend, float divisor) {
    const float approximate = dividend / divisor;
    const float whole = round(approximate);
    return whole * divisor == dividend ? whole : approximate;
}

// It has the sign of the divisor.
float remainder_of(float dividend, float divisor) {
    return dividend - divisor * floor(quotient(dividend, divisor));
}

float3 direction_or(float3 value, float3 fallback) {
    const float length_squared = dot(value, value);
    return length_squared > 1e-24 ? value * rsqrt(length_squared) : fallback;
}

float3 transform_vector(Affine transform, float3 value) {
    return float3(dot(transform.x.xyz, value), dot(transform.y.xyz, value),
                  dot(transform.z.xyz, value));
}

float3 transform_point(Affine transform, float3 value) {
    return transform_vector(transform, value) + float3(transform.x.w, transform.y.w, transform.z.w);
}

Affine make_affine(float3 x_axis, float3 y_axis, float3 z_axis, float3 origin) {
    Affine transform;
    transform.x = float4(x_axis.x, y_axis.x, z_axis.x, origin.x);
    transform.y = float4(x_axis.y, y_axis.y, z_axis.y, origin.y);
    transform.z = float4(x_axis.z, y_axis.z, z_axis.z, origin.z);
    return transform;
}

// Some unit vector at right angles to the unit vector `axis`.
float3 side_of(float3 axis) {
    return normalize(cross(abs(axis.y) < 0.9 ? float3(0, 1, 0) : float3(0, 0, 1), axis));
}

// `u` is the share of a turn.
float2 on_circle(float u) {
    float2 result;
    sincos(kTwoPi * u, result.y, result.x);
    return result;
}

// A direction within `half_angle` radians of the unit vector `axis`; uniform if `u` is.
float3 within_cap(float3 axis, float half_angle, float2 u) {
    // 1 - cos(half_angle), in a form that keeps its precision at small angles.
    const float height = 2 * sin(0.5 * half_angle) * sin(0.5 * half_angle);
    const float3 side = side_of(axis);
    const float drop = height * u.x;
    const float2 across = sqrt(saturate(drop * (2 - drop))) * on_circle(u.y);
    return side * across.x + cross(axis, side) * across.y + axis * (1 - drop);
}

// Turns counter-clockwise about the unit vector `axis`.
float3 turn_about(float3 value, float3 axis, float angle) {
    return lerp(axis * dot(axis, value), value, cos(angle)) + cross(axis, value) * sin(angle);
}

// Turns about the fixed X axis first, then Y, then Z.
float3 turn_by_degrees(float3 value, float3 angles) {
    value = turn_about(value, float3(1, 0, 0), radians(angles.x));
    value = turn_about(value, float3(0, 1, 0), radians(angles.y));
    return turn_about(value, float3(0, 0, 1), radians(angles.z));
}

uint2 pack_halves(float4 value) {
    const float largest = 65504;
    const uint4 halves = f32tof16(clamp(value, -largest, largest));
    return halves.xz | (halves.yw << 16);
}

float4 unpack_halves(uint2 bits) {
    return f16tof32(uint4(bits.x, bits.x >> 16, bits.y, bits.y >> 16) & 0xFFFF);
}

PackedVector pack_vector(float3 value) {
    const PackedVector packed = {value.x, value.y, value.z};
    return packed;
}

float3 unpack_vector(PackedVector packed) {
    return float3(packed.x, packed.y, packed.z);
}

#endif
