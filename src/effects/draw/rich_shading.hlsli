// The parts of a RICH fragment's colour, for the pixel shader and the tile rasteriser alike.
#include "effects/draw/fragment.hlsli"
#include "effects/draw/lighting.hlsli"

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

// `along_x` and `along_y` are how far uv moves to the next pixel each way.
float4 texel_of(Fragment fragment, float2 along_x, float2 along_y) {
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
