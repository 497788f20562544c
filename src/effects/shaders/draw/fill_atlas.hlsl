// Copies one mip level of a texture to its place in the atlas, with its border.
#include "effects/shaders/draw/atlas.hlsli"

cbuffer Fill : register(b0) {
    FillAtlasConstants fill;
};

Texture2D<float4> source : register(t0);
RWTexture2D<float4> atlas : register(u0);

[numthreads(kFillGroupSide, kFillGroupSide, 1)]
void fill_atlas(uint3 id : SV_DispatchThreadID) {
    const int4 rectangle = int4(level_rectangle(fill.sheet, fill.level));
    const int2 texel = int2(id.xy) - int(kAtlasBorder);
    if (all(texel < rectangle.zw + int(kAtlasBorder))) {
        atlas[rectangle.xy + texel] = source.Load(int3(clamp(texel, 0, rectangle.zw - 1), fill.level));
    }
}
