// Light from far away in each direction, blurred for each roughness: layer 0 is the sky, and the
// others are the probes'. A layer is an octahedron with the centres of its outer texels on its
// edges, so filtering meets no seam. Unlike cubes, any number of them fit in one binding.
#ifndef BULTI_RENDERER_ENVIRONMENT_HLSLI
#define BULTI_RENDERER_ENVIRONMENT_HLSLI

#include "gpu/octahedral.hlsli"
#include "renderer/lighting/inputs.hlsli"

Texture2DArray<float4> environment : register(t4);
StructuredBuffer<float4> probes : register(t5);  // Position and range.
SamplerState environment_sampler : register(s2);

// The outer part of a probe's range, over which it gives way to the sky.
static const float kProbeFade = 0.25;

// `size` is that of the level.
float3 octahedron_at(uint layer, float2 place, float level, float size) {
    float2 uv = (place * (size - 1.0) + 0.5) / size;
    return environment.SampleLevel(environment_sampler, float3(uv, layer), level).rgb;
}

float3 environment_level(uint layer, float2 place, float level) {
    return octahedron_at(layer, place, level, kEnvironmentSize * exp2(-level));
}

float3 environment_at(uint layer, float3 direction, float roughness) {
    float2 place = encode_normal(normalize_or(direction, float3(0.0, 1.0, 0.0)));
    float level = roughness * (kEnvironmentLevels - 1);
    float sharper = min(floor(level), kEnvironmentLevels - 2.0);
    return lerp(environment_level(layer, place, sharper),
                environment_level(layer, place, sharper + 1.0), level - sharper);
}

// What multiplies the albedo of a matt surface.
float3 sky_irradiance(float3 normal) {
    return lighting.sky_lighting * environment_level(0, encode_normal(normal), kEnvironmentLevels - 1.0);
}

// From the probe that the point is deepest within, premultiplied by its weight.
float4 probe_light(float3 position, float3 direction, float roughness) {
    uint chosen = 0;
    float outward = 1.0;
    [loop] for (uint index = 0; index < lighting.probe_count; ++index) {
        float here = distance(position, probes[index].xyz) / probes[index].w;
        chosen = here < outward ? index : chosen;
        outward = min(here, outward);
    }
    return float4(environment_at(chosen + 1, direction, roughness), 1.0) * saturate((1.0 - outward) / kProbeFade);
}

#endif
