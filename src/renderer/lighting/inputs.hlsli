// What every shader that lights something is given.
#ifndef BULTI_RENDERER_LIGHTING_INPUTS_HLSLI
#define BULTI_RENDERER_LIGHTING_INPUTS_HLSLI

#include "renderer/frame/frame_view.hlsli"

static const float kPi = 3.14159265;

ConstantBuffer<LightingConstants> lighting : register(b1);
StructuredBuffer<PunctualLight> lights : register(t0);

// In world space.
struct Surface {
    float3 position;
    float3 normal;
    float3 to_eye;
    float3 albedo;
    float roughness;
    float metallic;
    float occlusion;  // The share of the sky's and ambient light that reaches it.
};

float square(float value) {
    return value * value;
}

#endif
