// Blends the shaded tiles over the colour target.
#include "effects/draw/tiles/tiles.hlsli"

StructuredBuffer<uint2> blended : register(t3);

// Two triangles.
float4 cover_tiles(uint vertex : SV_VertexID) : SV_Position {
    const uint corner = vertex < 3 ? vertex : vertex - 2;
    const uint2 tile = plan[0].first_tile + plan[0].tiles * uint2(corner % 2, corner / 2);
    const float2 part = float2(min(tile * kTileSide, view.viewport_size)) / view.viewport_size;
    return float4(part * float2(2, -2) + float2(-1, 1), 0.5, 1);
}

float4 resolve_tiles(float4 position : SV_Position) : SV_Target {
    const uint2 pixel = pixel_in_viewport(position);
    const float4 sum = unpack_halves(blended[pixel.y * view.viewport_size.x + pixel.x]);
    return float4(sum.rgb, 1 - sum.a);
}
