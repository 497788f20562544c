// Fills a texture's stamps: its smallest mip levels, one above another, each filtered up to
// kStampSide square. The nearest texel of a stamp then stands in for a bilinear sample.
// Light needs no alpha, so that holds the next level's red: a grey texture has both in one texel.
#include "effects/shaders/draw/types.h"

cbuffer Stamp : register(b0) {
    StampLevels levels;
};

Texture2D<float4> source : register(t0);
SamplerState bilinear : register(s0);
RWTexture2D<float4> stamps : register(u0);

[numthreads(kFillGroupSide, kFillGroupSide, 1)]
void fill_stamps(uint3 id : SV_DispatchThreadID) {
    const float2 uv = (id.xy % kStampSide + 0.5) / kStampSide;
    const float level = levels.first + id.y / kStampSide;
    stamps[id.xy] = float4(source.SampleLevel(bilinear, uv, level).rgb, source.SampleLevel(bilinear, uv, level + 1).r);
}
