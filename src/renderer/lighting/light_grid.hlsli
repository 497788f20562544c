// Depths in the light grid, as shares: from 0 at its near end to 1 at its far one. A slice is the share
// where it is, and how much it spans.
#include "renderer/lighting/inputs.hlsli"

ConstantBuffer<LightGridConstants> grid : register(b2);

float depth_at(float share) {
    return VIEW.eye.w != 0.0 ? grid.near_depth * pow(abs(grid.far_depth / grid.near_depth), share)
                             : lerp(grid.near_depth, grid.far_depth, share);
}

float share_at(float depth) {
    return VIEW.eye.w != 0.0 ? log(max(depth / grid.near_depth, 1e-9)) / log(grid.far_depth / grid.near_depth)
                             : (depth - grid.near_depth) / (grid.far_depth - grid.near_depth);
}
