// Shades quads. Textures hold premultiplied alpha, so filtering leaves no dark fringes.
#include "effects/draw/cut_out.hlsli"
#include "effects/draw/fragment.hlsli"
#include "effects/draw/lighting.hlsli"
#include "effects/runtime/noise.hlsli"

#ifdef RICH

float2 uv_of(Fragment fragment) {
    return float2(fragment.uv.x, fragment.uv.y / max(fragment.uv.z, 1e-12));
}

float4 sample_sprite(Fragment fragment, float2 uv, float2 along_x, float2 along_y) {
    const Sheet sheet = {fragment.sheet_first, fragment.sheet_rest};
    return sample_sheet(sheet, uv, level_for(sheet.first.zw, along_x, along_y));
}

float4 plain_texel_of(Fragment fragment) {
    return sample_sprite(fragment, uv_of(fragment), ddx(uv_of(fragment)), ddy(uv_of(fragment)));
}

// One frame of a flipbook, moved `time` frames along its motion vectors.
float4 sample_frame(Fragment fragment, float2 cell, float time, float2 along_x, float2 along_y) {
    const float2 cell_size = fragment.flipbook.xy;
    float2 uv = uv_of(fragment);
    [branch] if (COMPILED_WITH(kLookMotion) && fragment.flipbook.w != 0) {
        const Sheet sheet = {fragment.motion_first, fragment.motion_rest};
        const float2 motion = sample_atlas(half_atlas, sheet, (cell + uv) * cell_size, level_for(sheet.first.zw, along_x, along_y)).xy;
        uv -= (motion * 2 - 1) * (fragment.flipbook.w * time);
    }
    // Half a pixel in from the cell's sides, so that its neighbours do not bleed in.
    const float2 margin = min(0.5 * max(abs(along_x), abs(along_y)) / cell_size, 0.5) * step(cell_size, 0.5);
    return sample_sprite(fragment, (cell + clamp(uv, margin, 1 - margin)) * cell_size, along_x, along_y);
}

float4 texel_of(Fragment fragment) {
    if (!COMPILED_WITH(kLookFlipbook)) {
        return plain_texel_of(fragment);
    }
    const float2 along_x = ddx(uv_of(fragment)) * fragment.flipbook.xy;
    const float2 along_y = ddy(uv_of(fragment)) * fragment.flipbook.xy;
    const float blend = fragment.flipbook.z;
    const uint frames = COMPILED_WITH(kLookBlendsFrames) && blend > 0 ? 2 : 1;
    float4 texel = 0;
    [loop] for (uint next = 0; next < frames; ++next) {
        const float2 cell = next == 0 ? fragment.cells.xy : fragment.cells.zw;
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
    [branch] if (COMPILED_WITH(kLookLit) && fragment.surface.w != 0) {
        // Shaded as a ball.
        const float bulge = sqrt(saturate(1 - dot(fragment.outward, fragment.outward)));
        const float3 normal = fragment.outward + normalize(towards_camera(fragment.view_position)) * bulge;
        color.rgb *= light_at(fragment.view_position, direction_or(normal, float3(0, 0, 1)));
    }
    return color;
}

// How far to shift the picture behind, in widths and heights of the viewport.
float4 distortion(Fragment fragment) : SV_Target {
    const float ripples = 3;
    const float phase = fragment.surface.z;
    const NoiseFields noise = noise_fields(float3(uv_of(fragment) * ripples + float2(0, phase), phase));
    const float amount = fragment.surface.y * texel_of(fragment).a * fragment.color.a * soft_fade(fragment);
    const float2 shift = clamp(float2(noise.x.w, noise.y.w) * kNoiseGain, -1, 1) * amount;
    const float w = mul(view.clip_from_view, float4(fragment.view_position, 1)).w;
    return float4(mul(view.clip_from_view, float4(shift, 0, 0)).xy * 0.5 / w, 0, 0);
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

#endif

float4 blended(Fragment fragment) : SV_Target {
    return texel_of(fragment) * color_of(fragment) * soft_fade(fragment);
}

float4 opaque(Fragment fragment) : SV_Target {
    return float4(cut_out_texel(texel_of(fragment), fragment.color.a) * color_of(fragment).rgb, 1);
}
