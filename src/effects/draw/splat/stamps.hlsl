// Fills a texture's stamps: its smallest mip levels, one above another, each filtered up to
// kStampSide square. The nearest texel of a stamp then stands in for a bilinear sample.
// Light needs no alpha, so that holds the next level's red: a grey texture has both in one texel.
#include "effects/draw/atlas.hlsli"
#include "effects/draw/splat/types.h"

cbuffer Stamp : CONSTANTS(B_PASS) {
    StampConstants stamp;
};

RWTexture2D<float4> stamps : register(u0);

float4 sample_stamp(float2 uv, uint number) {
    const float last = last_level_of(stamp.sheet.first.zw);
    return sample_level(atlas, level_of(texel_size_of(atlas), stamp.sheet, min(first_stamp_level(last) + number, last)), uv);
}

[numthreads(kStampGroupSide, kStampGroupSide, 1)]
void fill_stamps(uint3 id : SV_DispatchThreadID) {
    const float2 uv = (id.xy % kStampSide + 0.5) / kStampSide;
    const uint number = id.y / kStampSide;
    stamps[stamp.corner + id.xy] = float4(sample_stamp(uv, number).rgb, sample_stamp(uv, number + 1).r);
}
