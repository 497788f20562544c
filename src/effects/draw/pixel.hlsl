// Shades quads and blended meshes. Textures hold premultiplied alpha, so filtering leaves no dark fringes.
#include "effects/draw/cut_out.hlsli"
#include "effects/draw/fragment.hlsli"
#include "effects/draw/lighting.hlsli"
#include "effects/runtime/noise.hlsli"

#ifdef RICH

float2 uv_of(Fragment fragment) {
    return float2(fragment.uv.x, fragment.uv.y / max(fragment.uv.z, 1e-12));
}

bool is_on_mesh(Fragment fragment) {
    return COMPILED_WITH(kLookMesh) && fragment.emission.w > 0.5;
}

// A mesh's texture repeats.
float2 uv_within(Fragment fragment) {
    return is_on_mesh(fragment) ? frac(uv_of(fragment)) : uv_of(fragment);
}

// One frame of a flipbook, moved `time` frames along its motion vectors.
float4 sample_frame(Fragment fragment, Cell cell, float time, float2 along_x, float2 along_y) {
    float2 uv = uv_within(fragment);
    [branch] if (COMPILED_WITH(kLookMotion) && fragment.flipbook.w != 0) {
        const Sheet motions = {fragment.motion_first, fragment.motion_rest};
        uv -= (sample_cell(half_atlas, motions, cell, uv, along_x, along_y).xy * 2 - 1) * (fragment.flipbook.w * time);
    }
    const Sheet sheet = {fragment.sheet_first, fragment.sheet_rest};
    float4 texel;
    [branch] if (is_in_second_atlas(sheet)) {
        texel = sample_cell(half_atlas, sheet, cell, uv, along_x, along_y);
    } else {
        texel = sample_cell(atlas, sheet, cell, uv, along_x, along_y);
    }
    return texel;
}

float4 texel_of(Fragment fragment) {
    const float2 along_x = ddx(uv_of(fragment));
    const float2 along_y = ddy(uv_of(fragment));
    if (!COMPILED_WITH(kLookFlipbook)) {
        const Cell whole = {float2(0, 0), float2(1, 1)};
        return sample_frame(fragment, whole, 0, along_x, along_y);
    }
    const float blend = fragment.flipbook.z;
    const uint frames = COMPILED_WITH(kLookBlendsFrames) && blend > 0 ? 2 : 1;
    float4 texel = 0;
    [loop] for (uint next = 0; next < frames; ++next) {
        const Cell cell = {next == 0 ? fragment.cells.xy : fragment.cells.zw, fragment.flipbook.xy};
        texel += sample_frame(fragment, cell, blend - next, along_x, along_y) * (next == 0 ? 1 - blend : blend);
    }
    return texel;
}

// 0 where the quad meets the scene, and 1 from its softness in front of it.
float soft_fade(Fragment fragment) {
    float fade = 1;
    [branch] if (COMPILED_WITH(kLookSoft) && fragment.surface.x > 0 && view.has_depth != 0) {
        // Solves depth = (a z + b) / (c z + d) for view-space z, which suits any projection.
        const float depth = scene_depth.Load(int3(fragment.position.xy, 0));
        const float2 per_z = mul(view.clip_from_view, float4(0, 0, 1, 0)).zw;
        const float2 at_zero = mul(view.clip_from_view, float4(0, 0, 0, 1)).zw;
        const float divisor = depth * per_z.y - per_z.x;
        const float gap = divisor != 0 ? fragment.view_position.z - (at_zero.x - depth * at_zero.y) / divisor : 1e30;
        fade = saturate(gap / fragment.surface.x);
    }
    return fade;
}

float4 color_of(Fragment fragment) {
    float4 color = fragment.color;
    if (COMPILED_WITH(kLookStrip)) {
        color *= saturate(fragment.veil.w / max(fragment.uv.z, 1e-12));
    }
    [branch] if (COMPILED_WITH(kLookLit) && fragment.surface.w != 0) {
        // A quad is shaded as a ball.
        const float bulge = is_on_mesh(fragment) ? 0 : sqrt(saturate(1 - dot(fragment.outward, fragment.outward)));
        const float3 normal = fragment.outward + normalize(towards_camera(fragment.view_position)) * bulge;
        color.rgb *= light_at(fragment.view_position, direction_or(normal, float3(0, 0, 1)));
    }
    return color;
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
