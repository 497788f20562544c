// Fills a texture's stamps: its smallest mip levels, one above another, each filtered up to
// kStampSide square. The nearest texel of a stamp then stands in for a bilinear sample.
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
    stamps[id.xy] = source.SampleLevel(bilinear, uv, levels.first + id.y / kStampSide);
}
