// The structs and constants that the renderer's C++ and HLSL share.
#ifndef BULTI_RENDERER_SHADER_TYPES_H
#define BULTI_RENDERER_SHADER_TYPES_H

#include "gpu/hlsl_types.h"

BULTI_SHARED_BEGIN

static const float kLargestHalf = 65504.0F;

struct FrameViewConstants {
    float4x4 view_from_world;
    float4x4 world_from_view;
    float4x4 clip_from_view;
    float4x4 view_from_clip;
    float4 eye;         // Its position and 1; if orthographic, the direction toward it and 0.
    float2 pixel_size;  // As a fraction of the picture.
    float near_plane;
    float far_plane;
};

struct PartConstants {
    float4x4 world_from_mesh;
    float4x4 world_normal_from_mesh;
    float4 base_color;
    float3 emission;
    float opacity;
    float roughness;
    float metallic;
    float alpha_cutoff;
    float alpha_weight;  // 1 if the material's own alpha blends, 0 if it is ignored or a mask.
};

static const uint kDirectionalLight = 0;
static const uint kPointLight = 1;
static const uint kSpotLight = 2;

// In world space.
struct PunctualLight {
    float3 position;
    float inverse_range;  // 0 if unbounded.
    float3 intensity;     // Candela in each channel; lux if directional.
    uint type;
    float3 direction;  // The unit vector along which the light travels.
    float cone_angle;  // A spot's half angle, in radians.
    // The cosine of the angle off the axis, times the scale, plus the offset, runs from 0 at the
    // cone's edge to 1 at its inner angle. Other lights have 0 and 1.
    float cone_scale;
    float cone_offset;
    float2 padding;
};

// A run of the light buffer, and the ambient light to add along with it.
struct LightRunConstants {
    float3 ambient;
    uint first;
    uint3 padding;
    uint count;
};

// A light volume's vertices are a front pole, then rings from front to back, then a back pole.
static const uint kVolumeRings = 4;
static const uint kVolumeSegments = 12;

struct BloomConstants {
    float2 source_size;
    float2 target_size;
    float source_weight;  // When enlarging: how much of each level goes into the sum.
    float target_weight;
    float2 padding;
};

struct OutputConstants {
    float3 bounds_low;  // The box and the distances that span the shades of a displayed buffer.
    float nearest;
    float3 bounds_size;
    float depth_span;
    float exposure;      // A factor.
    float sharp_weight;  // The share of light that bloom leaves where it is.
    float2 padding;
};

BULTI_SHARED_END

#endif
