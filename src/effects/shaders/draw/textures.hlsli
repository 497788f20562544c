// The textures of a draw: its own two, or the atlas if its quads differ in theirs.
#include "effects/shaders/draw/atlas.hlsli"
#include "effects/shaders/registers.h"

SamplerState sprite_sampler : register(s0);
Texture2D<float4> sprite_texture : READS(T_TEXTURE);
Texture2D<float4> motion_texture : READS(T_MOTION_TEXTURE);

float4 sample_sheet(Texture2D<float4> image, float4 sheet, float2 uv, float2 along_x, float2 along_y) {
#ifdef ATLAS
    return sample_atlas(image, sprite_sampler, sheet, uv, level_for(sheet.zw, along_x, along_y));
#else
    return image.SampleGrad(sprite_sampler, uv, along_x, along_y);
#endif
}
