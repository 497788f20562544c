// Small things that most of the effects kernels use.
#ifndef BULTI_EFFECTS_COMMON_HLSLI
#define BULTI_EFFECTS_COMMON_HLSLI

#include "effects/shaders/pool_types.h"
#include "effects/shaders/registers.h"

static const float kTwoPi = 6.28318530718;

uint divide_rounding_up(uint value, uint divisor) {
    return (value + divisor - 1) / divisor;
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

// A thread's share of a row of `count`: from x up to y, in steps of kSlotStep. That many threads
// go through one stretch of memory side by side, which suits a GPU's caches and a CPU's prefetcher.
uint2 slots_of(uint3 group, uint thread, uint count) {
    const uint first = min(group.x * kSlotsPerGroup, count);
    const uint stretch = min(divide_rounding_up(count - first, kGroupSize), kSlotsPerThread) * kSlotStep;
    const uint start = first + thread / kSlotStep * stretch;
    return uint2(start + thread % kSlotStep, min(start + stretch, count));
}

// Runs `visit` for each `slot` of a thread's share. It tests at the bottom, because lavapipe runs
// the body of a loop that tests at the top once more, with no thread active. Nothing that such a
// loop computes may be needed after it: Mesa 22 goes on changing it for threads that have left.
#define FOR_EACH_SLOT(slots, visit)                            \
    [branch] if (slots.x < slots.y) {                          \
        uint slot = slots.x;                                   \
        [loop] do {                                            \
            visit;                                             \
            slot += kSlotStep;                                 \
        } while (slot < slots.y);                              \
    }

ListArguments make_list_arguments(uint count, uint rows, uint total) {
    const uint indices_per_quad = 6;
    const uint blocks = divide_rounding_up(count, kSlotsPerBlock) * rows;
    ListArguments list = (ListArguments)0;
    list.groups = uint3(max(divide_rounding_up(count, kSlotsPerGroup), 1), rows, 1);
    list.count = count;
    list.points.xy = uint2(count, rows);
    list.quads.x = min(count, kQuadsPerInstance) * indices_per_quad;
    list.quads.y = divide_rounding_up(count, kQuadsPerInstance) * rows;
    list.block_groups = uint3(divide_rounding_up(blocks, kGroupSize), 1, 1);
    list.total = total;
    return list;
}

#endif
