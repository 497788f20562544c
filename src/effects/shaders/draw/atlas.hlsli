// Where a texture's mip levels lie in the atlas, and sampling them there. The atlas has no mips of
// its own: each level is a rectangle with a border that repeats its edge, so nothing bleeds at any
// distance and no size need be a power of two.
//
//     +---------+-----+
//     |         |  1  |      A sheet is (x, y, width, height) of level 0, in texels.
//     |    0    +---+-+
//     |         | 2 |
//     +---------+---+
#ifndef BULTI_EFFECTS_ATLAS_HLSLI
#define BULTI_EFFECTS_ATLAS_HLSLI

#include "effects/shaders/draw/types.h"

float4 level_rectangle(float4 sheet, float level) {
    const float shrink = asfloat((127 - int(level)) << 23);  // Exactly 2 to the power of -level.
    const float above = sheet.w - floor(sheet.w * shrink * 2) + (level - 1) * kAtlasLevelGap;
    const float2 offset = level > 0 ? float2(sheet.z + 2 * kAtlasBorder, above) : float2(0, 0);
    return float4(sheet.xy + offset, max(floor(sheet.zw * shrink), 1));
}

// The mip level that the hardware would choose, from how far uv moves to the next pixel each way.
float level_for(float2 size, float2 along_x, float2 along_y) {
    const float2 texels_x = along_x * size;
    const float2 texels_y = along_y * size;
    const float last = (asint(max(size.x, size.y)) >> 23) - 127;
    return min(0.5 * log2(max(max(dot(texels_x, texels_x), dot(texels_y, texels_y)), 1)), last);
}

float2 texel_size_of(Texture2D<float4> atlas) {
    float2 size;
    atlas.GetDimensions(size.x, size.y);
    return 1 / size;
}

float4 sample_atlas(Texture2D<float4> atlas, SamplerState bilinear, float4 sheet, float2 uv, float level) {
    const float2 texel = texel_size_of(atlas);
    const float4 fine = level_rectangle(sheet, floor(level));
    const float4 coarse = level_rectangle(sheet, ceil(level));
    const float4 from_fine = atlas.SampleLevel(bilinear, (fine.xy + saturate(uv) * fine.zw) * texel, 0);
    const float4 from_coarse = atlas.SampleLevel(bilinear, (coarse.xy + saturate(uv) * coarse.zw) * texel, 0);
    return from_fine + (from_coarse - from_fine) * frac(level);
}

#endif
