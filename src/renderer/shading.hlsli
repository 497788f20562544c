// How light leaves a surface: glTF's metallic-roughness BRDF under KHR_lights_punctual's lights.
// Deferred and forward surfaces are both shaded here.
#ifndef BULTI_RENDERER_SHADING_HLSLI
#define BULTI_RENDERER_SHADING_HLSLI

#include "renderer/frame_view.hlsli"

static const float kPi = 3.14159265;
static const float kDielectricReflectance = 0.04;

// A perfect mirror would show a punctual light as a point of no size and infinite brightness.
static const float kLeastRoughness = 0.045;

// The inverse square law levels off a millimetre from the light.
static const float kLeastDistanceSquared = 1e-6;

StructuredBuffer<PunctualLight> lights : register(t0);
ConstantBuffer<LightRunConstants> light_run : register(b1);

// In world space.
struct Surface {
    float3 position;
    float3 normal;
    float3 to_eye;
    float3 albedo;
    float roughness;
    float metallic;
};

// Light that leaves toward the eye. The diffuse part has yet to be multiplied by albedo.
struct Reflection {
    float3 diffuse;
    float3 specular;
};

float square(float value) {
    return value * value;
}

float fresnel_weight(float cosine) {
    float complement = saturate(1.0 - abs(cosine));
    return square(square(complement)) * complement;
}

// Trowbridge-Reitz (GGX). The sine comes from a cross product, since 1 - cosine^2 would lose all
// its digits in the highlight of a smooth surface.
float microfacet_distribution(float3 normal, float3 halfway, float alpha_squared) {
    float3 across = cross(normal, halfway);
    float spread = dot(across, across) + alpha_squared * square(dot(normal, halfway));
    return alpha_squared / (kPi * square(spread));
}

// Smith's height-correlated masking and shadowing, over 4 (n.l) (n.v).
float microfacet_visibility(float light_cosine, float eye_cosine, float alpha_squared) {
    float light_term = eye_cosine * sqrt(lerp(square(light_cosine), 1.0, alpha_squared));
    float eye_term = light_cosine * sqrt(lerp(square(eye_cosine), 1.0, alpha_squared));
    return 0.5 / max(light_term + eye_term, 1e-8);
}

// `illuminance` is in lux, on a plane square to the light.
Reflection reflect_beam(Surface surface, float3 to_light, float3 illuminance) {
    float3 halfway = normalize_or(to_light + surface.to_eye, surface.normal);
    float light_cosine = saturate(dot(surface.normal, to_light));
    float eye_cosine = abs(dot(surface.normal, surface.to_eye));
    float alpha_squared = square(square(max(surface.roughness, kLeastRoughness)));
    float lobe = microfacet_distribution(surface.normal, halfway, alpha_squared) *
                 microfacet_visibility(light_cosine, eye_cosine, alpha_squared);

    float grazing = fresnel_weight(dot(surface.to_eye, halfway));
    float dielectric_fresnel = lerp(kDielectricReflectance, 1.0, grazing);
    float3 metal_fresnel = surface.albedo + (1.0 - surface.albedo) * grazing;
    float dielectric = 1.0 - surface.metallic;

    float3 received = illuminance * light_cosine;
    Reflection reflection;
    reflection.diffuse = received * (dielectric * (1.0 - dielectric_fresnel) / kPi);
    reflection.specular =
        received * lobe * (dielectric * dielectric_fresnel + surface.metallic * metal_fresnel);
    return reflection;
}

// The share of a light's intensity that arrives at `position`, and where it comes from.
float attenuation(PunctualLight light, float3 position, out float3 to_light) {
    float3 offset = light.position - position;
    float distance_squared = max(dot(offset, offset), kLeastDistanceSquared);
    bool directional = light.type == kDirectionalLight;
    to_light = directional ? -light.direction : offset * rsqrt(distance_squared);

    float window = saturate(1.0 - square(distance_squared * square(light.inverse_range)));
    float cone = saturate(light.cone_offset - light.cone_scale * dot(light.direction, to_light));
    return directional ? 1.0 : window * square(cone) / distance_squared;
}

Reflection reflect_light(Surface surface, PunctualLight light) {
    float3 to_light;
    float share = attenuation(light, surface.position, to_light);
    return reflect_beam(surface, to_light, light.intensity * share);
}

// Under even light from all sides a surface shows its albedo, metal or not, and a smooth one
// mirrors more at its rim. The parts add up to the whole, so white stays white.
Reflection reflect_ambient(Surface surface, float3 ambient) {
    float rim = fresnel_weight(dot(surface.normal, surface.to_eye)) * (1.0 - surface.roughness);
    Reflection reflection;
    reflection.diffuse = ambient * ((1.0 - surface.metallic) * (1.0 - rim));
    reflection.specular = ambient * (surface.albedo * (surface.metallic * (1.0 - rim)) + rim);
    return reflection;
}

Reflection reflect_light_run(Surface surface) {
    Reflection sum = reflect_ambient(surface, light_run.ambient);
    for (uint index = 0; index < light_run.count; ++index) {
        Reflection reflection = reflect_light(surface, lights[light_run.first + index]);
        sum.diffuse += reflection.diffuse;
        sum.specular += reflection.specular;
    }
    return sum;
}

#endif
