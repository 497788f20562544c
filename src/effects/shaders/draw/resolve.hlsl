// Adds the compute rasteriser's light to the colour target.
#include "effects/shaders/draw/sprite.hlsli"

StructuredBuffer<uint> light : register(t0);

float4 cover_viewport(uint vertex : SV_VertexID) : SV_Position {
    return float4(float2(vertex % 2, vertex / 2) * 4 - 1, 0.5, 1);
}

float4 resolve(float4 position : SV_Position) : SV_Target {
    const uint2 pixel = uint2(position.xy) - view.viewport_origin;
    const uint word = (pixel.y * view.viewport_size.x + pixel.x) * kSplatWordsPerPixel;
    const uint3 units = min(uint3(light[word], light[word + 1], light[word + 2]), 0x7FFFFFFFU);
    return float4(float3(int3(units)) / kSplatUnitsPerOne, 0);
}
