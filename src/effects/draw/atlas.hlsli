// Where a texture's mip levels lie in an atlas, and sampling them there. An atlas has no mips of its
// own: each level is a rectangle with a border that repeats its edge, so nothing bleeds at any
// distance and no size need be a power of two. A texture takes two places:
//
//     +---------+      +-----+---+
//     |         |      |  1  | 2 |
//     |    0    |      |     +-+-+
//     |         |      +-----+3|
//     +---------+            +-+
#ifndef BULTI_EFFECTS_ATLAS_HLSLI
#define BULTI_EFFECTS_ATLAS_HLSLI

#include "effects/draw/types.h"
#include "effects/runtime/common.hlsli"

// There is one atlas of sRGB bytes and one of halves. A draw that has both has the bytes in `atlas`.
Texture2DArray<float4> atlas : READS(T_ATLAS);
Texture2DArray<float4> half_atlas : READS(T_HALF_ATLAS);
SamplerState bilinear : register(s0);

// One mip level, in texture coordinates.
struct Level {
    float2 corner;
    float2 size;
    float layer;
};

float2 texel_size_of(Texture2DArray<float4> image) {
    float3 texels;
    image.GetDimensions(texels.x, texels.y, texels.z);
    return 1 / texels.xy;
}

// As level_offset() in runtime/atlas.cpp.
Level level_of(float2 texel, Sheet sheet, float level) {
    const float4 block = level > 0 ? float4(sheet.rest.xy, max(floor(sheet.first.zw * 0.5), 1)) : sheet.first;
    const float below = max(level - 1, 0);
    const float shrink = asfloat((127 - int(below)) << 23);  // Exactly 2 to the power of -below.
    const float above = block.w - floor(block.w * shrink * 2) + (below - 1) * kAtlasLevelGap;
    const float2 offset = below > 0 ? float2(block.z + 2 * kAtlasBorder, above) : float2(0, 0);
    const Level found = {(block.xy + offset) * texel, max(floor(block.zw * shrink), 1) * texel, level > 0 ? sheet.rest.w : sheet.rest.z};
    return found;
}

float3 place_in(Level level, float2 uv) {
    return float3(level.corner + saturate(uv) * level.size, level.layer);
}

float4 sample_level(Texture2DArray<float4> image, Level level, float2 uv) {
    return image.SampleLevel(bilinear, place_in(level, uv), 0);
}

float last_level_of(float2 size) {
    return (asint(max(size.x, size.y)) >> 23) - 127;
}

// The mip level that the hardware would choose, from how far uv moves to the next pixel each way.
float level_for(float2 size, float2 along_x, float2 along_y) {
    const float2 texels_x = along_x * size;
    const float2 texels_y = along_y * size;
    return min(0.5 * log2(max(max(dot(texels_x, texels_x), dot(texels_y, texels_y)), 1)), last_level_of(size));
}

// A magnified texture takes one sample. It is a loop because lavapipe skips no branch. A thread that
// has left it can take more turns with no harm; see FOR_EACH_IN_STEPS.
float4 blend_levels(Texture2DArray<float4> image, float3 in_fine, float3 in_coarse, float blend) {
    float4 fine = 0;
    float4 coarse = 0;
    float turns_left = ceil(blend);
    [loop] do {
        coarse = fine;
        fine = image.SampleLevel(bilinear, turns_left > 0 ? in_coarse : in_fine, 0);
    } while (--turns_left >= 0);
    return fine + (coarse - fine) * blend;
}

float4 sample_atlas(Texture2DArray<float4> image, Sheet sheet, float2 uv, float level) {
    const float2 texel = texel_size_of(image);
    return blend_levels(image, place_in(level_of(texel, sheet, floor(level)), uv),
                        place_in(level_of(texel, sheet, ceil(level)), uv), frac(level));
}

// A frame of a flipbook.
struct Cell {
    float2 place;  // Its column and row.
    float2 grid;
};

// Each level after the first gives every cell the same whole number of texels, from its corner on;
// see cell_mip_chain() in runtime/cell_mips.h. A sample stays among the texels that are wholly its cell's.
float3 place_in_cell(float2 texel, Sheet sheet, float level, Cell cell, float2 uv) {
    const float slack = 1.0 / 512;  // For a quotient that should be whole.
    const Level found = level_of(float2(1, 1), sheet, level);
    const float2 share = found.size / cell.grid;
    const float2 size = level > 0 ? floor(share + slack) : share;
    const float2 start = cell.place * size;
    // A lone cell has the level's border.
    const float2 margin = cell.grid.x * cell.grid.y > 1 ? 0.5 : 0;
    const float2 inside = clamp(start + uv * size, ceil(start - slack) + margin, floor(start + size + slack) - margin);
    return float3((found.corner + inside) * texel, found.layer);
}

// `uv`, and how far it moves to the next pixel each way, are within the cell.
float4 sample_cell(Texture2DArray<float4> image, Sheet sheet, Cell cell, float2 uv, float2 along_x, float2 along_y) {
    const float2 size = sheet.first.zw / cell.grid;
    const float narrowest = min(cell.grid.x > 1 ? size.x : 1e9, cell.grid.y > 1 ? size.y : 1e9);
    const float level = min(level_for(size, along_x, along_y), last_level_of(max(narrowest * 1.00001, 1).xx));
    const float2 texel = texel_size_of(image);
    return blend_levels(image, place_in_cell(texel, sheet, floor(level), cell, uv),
                        place_in_cell(texel, sheet, ceil(level), cell, uv), frac(level));
}

bool is_in_second_atlas(Sheet sheet) {
    return COMPILED_WITH(kLookBothAtlases) && frac(sheet.rest.z) != 0;
}

float4 sample_sheet(Sheet sheet, float2 uv, float level) {
    float4 texel;
    [branch] if (is_in_second_atlas(sheet)) {
        texel = sample_atlas(half_atlas, sheet, uv, level);
    } else {
        texel = sample_atlas(atlas, sheet, uv, level);
    }
    return texel;
}

#endif
