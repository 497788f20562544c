// Adds the splatted light to the colour target.
#include "effects/draw/splat/types.h"
#include "effects/draw/sprite.hlsli"

struct PixelLight {
    uint red;
    uint green;
    uint blue;
};

StructuredBuffer<PixelLight> light : register(t0);
StructuredBuffer<uint> overflows : register(t1);

float4 cover_viewport(uint vertex : SV_VertexID) : SV_Position {
    return float4(float2(vertex % 2, vertex / 2) * 4 - 1, 0.5, 1);
}

float4 resolve(float4 position : SV_Position) : SV_Target {
    const uint2 pixel = pixel_in_viewport(position);
    const uint index = pixel.y * view.viewport_size.x + pixel.x;
    const PixelLight sums = light[index];
    const uint marks = overflows[index / kPixelsPerOverflowWord] >> (index % kPixelsPerOverflowWord * 4);
    const uint3 full = ((marks.xxx >> uint3(0, 1, 2)) & 1) << 31;
    const uint3 units = min(uint3(sums.red, sums.green, sums.blue) | full, 0x7FFFFFFFU);
    if (all(units == 0)) {
        discard;
    }
    return float4(float3(int3(units)) / kSplatUnitsPerOne, 0);
}
