// What the tile rasteriser's kernels share.
#include "effects/draw/sprite.hlsli"
#include "effects/draw/tiles/types.h"

// Columns of tiles are shaded this far apart, which spreads dense parts over a CPU's cores.
static const uint kColumnStride = 8;

cbuffer Tiles : CONSTANTS(B_PASS) {
    TileConstants tiling;
};

StructuredBuffer<uint2> sprite_bounds : register(t0);
StructuredBuffer<BinPlan> plan : register(t1);
StructuredBuffer<uint2> entries : register(t2);  // Bin and sprite. A bin's run from back to front.

// The first pixel in xy, and the last in zw.
uint4 unpack_bounds(uint2 bounds) {
    return uint4(bounds.x, bounds.x >> 16, bounds.y, bounds.y >> 16) & 0xFFFF;
}
