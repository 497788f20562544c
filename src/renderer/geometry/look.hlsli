// The material at a pixel.
//
// BASE_MAP, EMISSION_MAP, ROUGHNESS_MAP, NORMAL_MAP, OCCLUSION_MAP: it has that picture.
// MASKED: it has an alpha cutoff. SURFACE_FUNCTION: a user's, which has the last word.
// TERRAIN, FOLIAGE, OUTLINE: what is being drawn, if not a mesh.
#ifndef BULTI_RENDERER_LOOK_HLSLI
#define BULTI_RENDERER_LOOK_HLSLI

#include "renderer/geometry/surface_point.hlsli"

Texture2D<float4> base_color_map : register(t8);
Texture2D<float4> emission_color_map : register(t9);
Texture2D<float4> metallic_roughness_map : register(t10);
Texture2D<float4> tangent_normal_map : register(t11);
Texture2D<float4> occlusion_share_map : register(t12);
SamplerState emission_map_sampler : register(s4);
SamplerState roughness_map_sampler : register(s5);
SamplerState normal_map_sampler : register(s6);
SamplerState occlusion_map_sampler : register(s7);
#ifdef FOLIAGE
Texture2DArray<float4> plant_pictures : register(t14);  // Premultiplied.
#else
Texture2D<float4> terrain_slopes : register(t14);  // Of the height map, along U and V.
#endif

float2 map_coordinates(SurfacePoint pixel, uint map) {
    float3 uv = float3(this_batch.map_u[map].w != 0.0 ? pixel.second_uv : pixel.uv, 1.0);
    return float2(dot(this_batch.map_u[map].xyz, uv), dot(this_batch.map_v[map].xyz, uv));
}

// A mesh with no tangents gets them from how its coordinates change across the screen.
float3 bumped_normal(SurfacePoint pixel, float3 normal) {
    float2 uv = map_coordinates(pixel, kNormalMap);
    float2 uv_right = ddx(uv);
    float2 uv_down = ddy(uv);
    float3 right = ddx(pixel.position);
    float3 down = ddy(pixel.position);
    float turn = uv_right.x * uv_down.y >= uv_right.y * uv_down.x ? 1e12 : -1e12;
    float3 along_u = (right * uv_down.y - down * uv_right.y) * turn;
    float3 along_v = (down * uv_right.x - right * uv_down.x) * turn;

    bool given = abs(pixel.tangent.w) > 0.5;
    float3 tangent = given ? pixel.tangent.xyz : along_u;
    tangent = normalize_or(tangent - normal * dot(normal, tangent), float3(0.0, 0.0, 0.0));
    float3 bitangent = cross(normal, tangent);
    bitangent *= (given ? pixel.tangent.w : -dot(bitangent, along_v)) < 0.0 ? -1.0 : 1.0;

    float3 bump = 2.0 * tangent_normal_map.Sample(normal_map_sampler, uv).xyz - 1.0;
    return normalize_or((bump.x * tangent + bump.y * bitangent) * this_batch.normal_scale + bump.z * normal, normal);
}

#ifndef FOLIAGE
float3 ground_normal(float2 uv) {
    float2 size = this_batch.map_size;
    float2 slope = terrain_slopes.Sample(texture_sampler, (uv * (size - 1.0) + 0.5) / size).xy;
    slope *= this_batch.terrain_size.y / this_batch.terrain_size.xz;
    return normal_in_world(instance_of(0), float3(-slope.x, 1.0, -slope.y));
}
#else
// Averaging thins out leaves, so alpha is raised in the smaller mips to keep far plants whole.
float4 plant_color(SurfacePoint pixel) {
    const float alpha_gain_per_mip = 0.12;
    float4 texel = plant_pictures.Sample(color_map_sampler, float3(pixel.uv, round(pixel.custom.x)));
    float texels_in_pixel = length(float2(ddx(pixel.uv.x), ddy(pixel.uv.x))) * this_batch.map_size.x;
    float gain = 1.0 + alpha_gain_per_mip * log2(max(texels_in_pixel, 1.0));
    return float4(texel.rgb / max(texel.a, 1e-3), texel.a * gain);
}
#endif

// Discards the pixel if the alpha mask cuts it out.
Look look_of_point(SurfacePoint pixel, bool is_front) {
    float4 color = pixel.color;
    Look look;
    look.normal = normalize_or(pixel.normal, direction_to_eye(pixel.position) * (is_front ? 1.0 : -1.0));
    look.roughness = pixel.finish.x;
    look.metallic = pixel.finish.y;
    look.emission = this_batch.emission;
    look.occlusion = 1.0;
#ifdef TERRAIN
    look.normal = ground_normal(pixel.uv);
#endif
#ifdef FOLIAGE
    color *= plant_color(pixel);
#endif
#ifdef BASE_MAP
    color *= base_color_map.Sample(color_map_sampler, map_coordinates(pixel, kBaseMap));
#endif
#ifdef EMISSION_MAP
    look.emission *= emission_color_map.Sample(emission_map_sampler, map_coordinates(pixel, kEmissionMap)).rgb;
#endif
#ifdef ROUGHNESS_MAP
    float4 finish = metallic_roughness_map.Sample(roughness_map_sampler, map_coordinates(pixel, kRoughnessMap));
    look.roughness *= finish.g;
    look.metallic *= finish.b;
#endif
#ifdef NORMAL_MAP
    look.normal = bumped_normal(pixel, look.normal);
#endif
#ifdef OCCLUSION_MAP
    float reached = occlusion_share_map.Sample(occlusion_map_sampler, map_coordinates(pixel, kOcclusionMap)).r;
    look.occlusion = lerp(1.0, reached, this_batch.occlusion_strength);
#endif
#if !defined(TERRAIN) && !defined(FOLIAGE)
    look.normal *= is_front ? 1.0 : -1.0;
#endif
#ifdef OUTLINE
    color = instance_of(0).color;
    pixel.emission = 0.0;
#endif
    look.emission += pixel.emission;
    look.color = color.rgb;
    look.alpha = color.a;
#ifdef SURFACE_FUNCTION
    SURFACE_FUNCTION(pixel, look);
    look.normal = normalize_or(look.normal, direction_to_eye(pixel.position));
#endif
#ifdef MASKED
    clip(look.alpha - this_batch.alpha_cutoff);
#endif
    look.alpha = lerp(1.0, pixel.finish.z, this_batch.opacity_weight) *
                 lerp(1.0, saturate(look.alpha), this_batch.alpha_weight);
    return look;
}

#endif
