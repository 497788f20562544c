// Ground from a height map, as a grid of patches that are cut finer toward the main camera.
//
// How finely an edge is cut depends on its two ends alone, and is a power of two. The patches on
// either side therefore make the very same vertices, and no crack can open. Places are counted in
// patches, where every such vertex is exact in a float.
#include "renderer/geometry/surface_point.hlsli"

Texture2D<float> terrain_heights : register(t13);

// Filtered by hand: 32-bit floats need not be filterable, and this matches height_at().
float ground_height(float2 uv) {
    int2 last = int2(this_batch.map_size) - 1;
    float2 texel = uv * last;
    int2 low = int2(texel);
    int2 high = min(low + 1, last);
    float2 share = texel - low;
    float top = lerp(terrain_heights.Load(int3(low, 0)), terrain_heights.Load(int3(high.x, low.y, 0)), share.x);
    float bottom = lerp(terrain_heights.Load(int3(low.x, high.y, 0)), terrain_heights.Load(int3(high, 0)), share.x);
    return lerp(top, bottom, share.y);
}

float3 local_position(float2 uv, float height) {
    return float3(uv.x - 0.5, height, uv.y - 0.5) * this_batch.terrain_size;
}

SurfacePoint ground_point(float2 place) {
    MeshVertex ground = (MeshVertex)0;
    ground.uv = place / this_batch.patches;
    ground.second_uv = ground.uv;
    ground.position = local_position(ground.uv, ground_height(ground.uv));
    ground.color = 1.0;
    return place_vertex(ground, 0);
}

// `start` comes before `end` along its axis, so both neighbours do the same sums.
float cells_along(float2 start, float2 end) {
    float3 from = ground_point(start).position;
    float3 to = ground_point(end).position;
    float remoteness = length(this_batch.detail_eye.xyz - 0.5 * (from + to) * this_batch.detail_eye.w);
    float wanted = this_batch.detail * distance(from, to) / max(remoteness, 1e-6);
    return 1u << uint(ceil(log2(clamp(wanted, 1.0, kPatchCells)) - 1e-3));
}

// In the order of SV_TessFactor: left, top, right, bottom.
float4 cells_around(float2 corner) {
    return float4(cells_along(corner, corner + float2(0.0, 1.0)), cells_along(corner, corner + float2(1.0, 0.0)),
                  cells_along(corner + float2(1.0, 0.0), corner + 1.0),
                  cells_along(corner + float2(0.0, 1.0), corner + 1.0));
}

float finest_of(float4 cells) {
    return max(max(cells.x, cells.y), max(cells.z, cells.w));
}

float2 corner_of_patch(uint index) {
    return float2(index % this_batch.patches.x, index / this_batch.patches.x);
}

// Whether the patch's box, at any height, is wholly beyond one side of the view.
bool is_out_of_view(float2 corner) {
    float4 most_inside = -1.0;
    [unroll] for (uint index = 0; index < 8; ++index) {
        float2 uv = (corner + float2(index % 2, index / 2 % 2)) / this_batch.patches;
        float height = index < 4 ? this_batch.lowest : this_batch.highest;
        float4 screen = clip_position(place_in_world(instance_of(0), float4(local_position(uv, height), 1.0)));
        most_inside = max(most_inside, screen.w + float4(screen.xy, -screen.xy));
    }
    return any(most_inside < 0.0);
}

struct PatchCorner {
    float4 place : TEXCOORD0;
};

struct PatchCells {
    float edges[4] : SV_TessFactor;
    float inside[2] : SV_InsideTessFactor;
};

// A patch has one control point: its first corner.
PatchCorner place_patch(uint id : SV_VertexID, uint instance : SV_InstanceID) {
    PatchCorner corner;
    corner.place = float4(corner_of_patch(instance * kPatchesPerInstance + id), 0.0, 0.0);
    return corner;
}

PatchCells cut_patch(InputPatch<PatchCorner, 1> corners) {
    float2 corner = corners[0].place.xy;
    bool is_spare = corner.y >= this_batch.patches.y;
    float4 cells = is_spare || is_out_of_view(corner) ? 0.0 : cells_around(corner);
    PatchCells result;
    result.edges[0] = cells.x;
    result.edges[1] = cells.y;
    result.edges[2] = cells.z;
    result.edges[3] = cells.w;
    result.inside[0] = finest_of(cells);
    result.inside[1] = finest_of(cells);
    return result;
}

[domain("quad")]
[partitioning("integer")]
[outputtopology("triangle_ccw")]
[outputcontrolpoints(1)]
[patchconstantfunc("cut_patch")]
PatchCorner keep_patch(InputPatch<PatchCorner, 1> corners, uint id : SV_OutputControlPointID) {
    return corners[0];
}

[domain("quad")]
SurfacePoint raise_ground(PatchCells cells, float2 within : SV_DomainLocation,
                          const OutputPatch<PatchCorner, 1> corners) {
    return ground_point(corners[0].place.xy + round(within * kPatchCells) / kPatchCells);
}

// Without tessellation, each patch is the finest grid, with its vertices drawn together onto the
// ones that the tessellator would make. An instance is a patch.
SurfacePoint snap_ground(uint id : SV_VertexID, uint instance : SV_InstanceID) {
    float2 corner = corner_of_patch(instance);
    float4 cells = cells_around(corner);
    float2 within = float2(id % (kPatchCells + 1), id / (kPatchCells + 1)) / kPatchCells;
    within = floor(within * finest_of(cells)) / finest_of(cells);
    float2 on_edge = float2(within.y == 0.0 ? cells.y : within.y == 1.0 ? cells.w : kPatchCells,
                            within.x == 0.0 ? cells.x : within.x == 1.0 ? cells.z : kPatchCells);
    return ground_point(corner + floor(within * on_edge) / on_edge);
}
