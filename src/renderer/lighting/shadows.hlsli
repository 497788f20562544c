// Looks a point up in a light's shadow maps, which are layers of one texture.
#ifndef BULTI_RENDERER_SHADOWS_HLSLI
#define BULTI_RENDERER_SHADOWS_HLSLI

#include "renderer/lighting/inputs.hlsli"

Texture2DArray<float> shadow_depths : register(t2);
StructuredBuffer<ShadowMap> shadow_maps : register(t3);
SamplerComparisonState shadow_sampler : register(s3);

// The outer part of the last cascade, over which shadows fade out.
static const float kShadowFade = 0.1;

// In the order of cube_views().
uint cube_face_of(float3 direction) {
    float3 size = abs(direction);
    uint along_y_or_z = size.y >= size.z ? (direction.y > 0.0 ? 2 : 3) : (direction.z < 0.0 ? 4 : 5);
    return size.x >= max(size.y, size.z) ? (direction.x > 0.0 ? 0 : 1) : along_y_or_z;
}

// Nine filtered taps, which weigh four texels by four.
float filter_shadow(float3 place, uint layer) {
    float sum = 0.0;
    [unroll] for (int y = -1; y <= 1; ++y) {
        [unroll] for (int x = -1; x <= 1; ++x) {
            float3 tap = float3(place.xy + float2(x, y) * lighting.shadow_texel, layer);
            sum += shadow_depths.SampleCmpLevelZero(shadow_sampler, tap, place.z);
        }
    }
    return sum / 9.0;
}

// The share of the light that reaches the surface. Smoke has a normal of 0.
float light_past_shadows(PunctualLight light, Surface surface) {
    float3 away = surface.position - light.position;
    float3 to_light = normalize_or(-away, surface.normal);
    float remoteness = length(away);
    float strength = 1.0;
    uint layer = light.first_shadow + (light.shadow_maps == 1 ? 0 : cube_face_of(away));
    [branch] if (light.type == kDirectionalLight) {
        uint first = light.first_shadow + VIEW.first_cascade;
        layer = first + kCascades - 1;
        float outward = distance(surface.position, shadow_maps[layer].centre) / shadow_maps[layer].radius;
        strength = saturate((1.0 - outward) / kShadowFade);
        [unroll] for (int cascade = kCascades - 2; cascade >= 0; --cascade) {
            uint finer = first + cascade;
            if (distance(surface.position, shadow_maps[finer].centre) < shadow_maps[finer].radius) {
                layer = finer;
                strength = 1.0;
            }
        }
        to_light = -light.direction;
        remoteness = 1.0;
    }
    // The filter reaches two texels, so a slanting surface must be lifted clear of as many of its own.
    float slant = sqrt(saturate(1.0 - square(dot(surface.normal, to_light))));
    float3 lift = (surface.normal * (0.5 + 1.5 * slant) + to_light) * (shadow_maps[layer].texel * remoteness);
    float4 place = mul(shadow_maps[layer].clip_from_world, float4(surface.position + lift, 1.0));
    place.xyz /= max(place.w, 1e-9);
    float lit = filter_shadow(float3(place.xy * float2(0.5, -0.5) + 0.5, saturate(place.z)), layer);
    return lerp(1.0, lit, strength);
}

#endif
