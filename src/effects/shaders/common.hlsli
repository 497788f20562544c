// Small things that most of the effects kernels use.
#ifndef BULTI_EFFECTS_COMMON_HLSLI
#define BULTI_EFFECTS_COMMON_HLSLI

#include "effects/shaders/shared.h"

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

// A thread's share of a row of `count`: from x up to y, in steps of kGroupSize, so that
// neighbouring threads always touch neighbouring memory.
uint2 slots_of(uint3 group, uint thread, uint count) {
    return uint2(group.x * kSlotsPerGroup + thread, min((group.x + 1) * kSlotsPerGroup, count));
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
