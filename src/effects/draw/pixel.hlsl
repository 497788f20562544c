// Shades quads and blended meshes. Textures hold premultiplied alpha, so filtering leaves no dark fringes.
#include "effects/draw/cut_out.hlsli"
#include "effects/runtime/noise.hlsli"

#ifdef RICH
#include "effects/draw/rich_shading.hlsli"

float4 texel_of(Fragment fragment) {
    return texel_of(fragment, ddx(uv_of(fragment)), ddy(uv_of(fragment)));
}

float4 emission_of(Fragment fragment) {
    return COMPILED_WITH(kLookMesh) ? float4(fragment.emission.rgb, 0) : float4(0, 0, 0, 0);
}

// See EffectSystem::draw_distortion().
float4 distortion(Fragment fragment) : SV_Target {
    const float ripples = 3;
    const float phase = fragment.surface.z;
    const NoiseFields noise = noise_fields(float3(uv_of(fragment) * ripples + float2(0, phase), phase));
    const float amount = fragment.surface.y * texel_of(fragment).a * fragment.color.a * soft_fade(fragment);
    const float2 shift = clamp(float2(noise.x.w, noise.y.w) * kNoiseGain, -1, 1) * amount;
    const float w = mul(view.clip_from_view, float4(fragment.view_position, 1)).w;
    // Where hazes overlap, their mean depth leans to the stronger and the nearer. A half float holds it.
    const float depth = max(-fragment.view_position.z, 0);
    const float weight = max((min(amount, 1) + 1e-5) * pow(10 / (depth + 1), 3), 1e-7);
    return float4(mul(view.clip_from_view, float4(shift, 0, 0)).xy * 0.5 / w, depth * weight, weight);
}

#else
#include "effects/draw/fragment.hlsli"

float4 texel_of(Fragment fragment) {
    const float3 in_fine = float3(fragment.places.xy, fragment.levels.x);
    const float3 in_coarse = float3(fragment.places.zw, fragment.levels.y);
    float4 texel;
    [branch] if (COMPILED_WITH(kLookBothAtlases) && fragment.levels.w != 0) {
        texel = blend_levels(half_atlas, in_fine, in_coarse, fragment.levels.z);
    } else {
        texel = blend_levels(atlas, in_fine, in_coarse, fragment.levels.z);
    }
    return texel;
}

float soft_fade(Fragment fragment) {
    return 1;
}

float4 color_of(Fragment fragment) {
    return fragment.color;
}

float4 emission_of(Fragment fragment) {
    return 0;
}

#endif

float4 blended(Fragment fragment) : SV_Target {
    return (with_veil(texel_of(fragment) * color_of(fragment), fragment.veil.rgb) + emission_of(fragment)) * soft_fade(fragment);
}

float4 opaque(Fragment fragment) : SV_Target {
    return with_veil(float4(cut_out_texel(texel_of(fragment), fragment.color.a) * color_of(fragment).rgb, 1), fragment.veil.rgb);
}
