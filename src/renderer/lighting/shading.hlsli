// How light leaves a surface: glTF's metallic-roughness BRDF under KHR_lights_punctual's lights.
// Deferred and forward surfaces are both shaded here.
#ifndef BULTI_RENDERER_SHADING_HLSLI
#define BULTI_RENDERER_SHADING_HLSLI

#include "renderer/lighting/environment.hlsli"

static const float kDielectricReflectance = 0.04;

// A perfect mirror would show a punctual light as a point of no size and infinite brightness.
static const float kLeastRoughness = 0.045;

// Light that leaves toward the eye. The diffuse part has yet to be multiplied by albedo.
struct Reflection {
    float3 diffuse;
    float3 specular;
};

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

// Under even light from all sides a surface shows its albedo, metal or not, and a smooth one
// mirrors more at its rim. The parts add up to the whole, so white stays white.
Reflection reflect_surroundings(Surface surface) {
    float mirrored = fresnel_weight(dot(surface.normal, surface.to_eye)) * (1.0 - surface.roughness);
    float3 from_all_round = lighting.ambient;
    float3 from_mirror = lighting.ambient;
#if defined(SKY) || defined(PROBES)
    mirrored = lerp(kDielectricReflectance, 1.0, mirrored);
    // A rough surface's lobe leans from the mirror's direction toward its normal.
    float3 direction = lerp(reflect(-surface.to_eye, surface.normal), surface.normal,
                            square(square(surface.roughness)));
#endif
#ifdef SKY
    from_all_round += sky_irradiance(surface.normal);
    from_mirror += lighting.sky_lighting * environment_at(0, direction, surface.roughness);
#endif
#ifdef PROBES
    float4 probed = probe_light(surface.position, direction, surface.roughness);
    from_mirror = from_mirror * (1.0 - probed.a) + probed.rgb;
#endif
    float share = surface.occlusion * lighting.surroundings;
    Reflection reflection;
    reflection.diffuse = from_all_round * (share * (1.0 - surface.metallic) * (1.0 - mirrored));
    reflection.specular =
        from_mirror * share * (surface.albedo * (surface.metallic * (1.0 - mirrored)) + mirrored);
    return reflection;
}

#define Gathered Reflection

void gather_beam(inout Reflection sum, Surface surface, float3 to_light, float3 illuminance) {
    Reflection reflection = reflect_beam(surface, to_light, illuminance);
    sum.diffuse += reflection.diffuse;
    sum.specular += reflection.specular;
}

#include "renderer/lighting/gather_lights.hlsli"

Reflection reflect_all(Surface surface, float2 pixel) {
    Reflection sum = reflect_surroundings(surface);
    gather_lights(sum, surface, pixel, 0.0);
    return sum;
}

#endif
