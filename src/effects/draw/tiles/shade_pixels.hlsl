// Shades a tile with a thread for each pixel, which suits a GPU. It takes sprites and strips of any
// look, straight from their records, and shades them with the functions of the pixel shader.
//
// The group sets up a batch of quads, one to a thread. Each pixel then visits just those whose bounds
// hold it.
#define RICH
#include "effects/draw/quad_source.hlsli"
#include "effects/draw/rich_shading.hlsli"
#include "effects/draw/tiles/tile.hlsli"

static const uint kBatchSize = kTileSide * kTileSide;

groupshared Quad batch_quads[kBatchSize];
// Each corner's x and y, in pixels from the tile's corner and times w; and its w.
groupshared float3 batch_corners[kBatchSize][4];
// A bit for each column of the tile that a quad's bounds reach, and then one for each row.
groupshared uint batch_reach[kBatchSize];
// The last batch before which some pixel could still change.
groupshared uint open_batch;

uint bits_between(uint first, uint last, uint start) {
    const int2 ends = clamp(int2(first, last + 1) - int(start), 0, int(kTileSide));
    return (1U << ends.y) - (1U << ends.x);
}

void set_up(uint place, uint record_index, Tile tile) {
    const uint4 bounds = unpack_bounds(sprite_bounds[record_index]);
    const uint2 reach = uint2(bits_between(bounds.x, bounds.z, tile.corner.x), bits_between(bounds.y, bounds.w, tile.corner.y));
    batch_reach[place] = reach.x | reach.y << kTileSide;
    [branch] if (all(reach != 0)) {
        const Record record = load_record(record_index);
        const Quad quad = quad_of_record(record, load_material(material_of(record)));
        batch_quads[place] = quad;
        const float2 half_size = 0.5 * int2(view.viewport_size);
        [unroll] for (uint corner = 0; corner < 4; ++corner) {
            const float4 clip = mul(view.clip_from_view, float4(position_of_corner(quad, corner), 1));
            batch_corners[place][corner] = float3(clip.xy * float2(1, -1) * half_size + (half_size - int2(tile.corner)) * clip.w, clip.w);
        }
    }
}

// The weights of a quad's corners at a pixel, and how they change to the next each way.
struct Weights {
    bool is_inside;
    float4 here;
    float4 per_column;
    float4 per_row;
};

// By the hardware's rule, a pixel on a left or a top edge is covered.
bool is_within(float3 edge, float value) {
    return value > 0 || (value == 0 && (edge.x > 0 || (edge.x == 0 && edge.y > 0)));
}

// For the corners 1 and 2, and either 0 or 3. It needs no clipping, though the triangle reach behind
// the eye.
Weights weights_in(uint place, uint third, float2 pixel) {
    const float3 a = batch_corners[place][third];
    const float3 b = batch_corners[place][1];
    const float3 c = batch_corners[place][2];
    const float facing = sign(dot(a, cross(b, c)));
    const float3x3 edges = float3x3(cross(b, c) * facing, cross(c, a) * facing, cross(a, b) * facing);
    const float3 values = mul(edges, float3(pixel, 1));
    const float scale = 1 / max(dot(values, 1), 1e-30);
    const float3 here = values * scale;
    const float3 per_column = mul(edges, float3(1, 0, 0));
    const float3 per_row = mul(edges, float3(0, 1, 0));
    const float4 ends = float4(third == 0 ? 1 : 0, 1, 1, third == 0 ? 0 : 1);
    Weights weights;
    weights.is_inside = is_within(edges[0], values.x) && is_within(edges[1], values.y) && is_within(edges[2], values.z);
    weights.here = here.xyzx * ends;
    weights.per_column = ((per_column - here * dot(per_column, 1)) * scale).xyzx * ends;
    weights.per_row = ((per_row - here * dot(per_row, 1)) * scale).xyzx * ends;
    return weights;
}

// Premultiplied.
float4 shade(uint place, Weights weights, uint2 pixel, float scene) {
    const Quad quad = batch_quads[place];
    Fragment fragment = (Fragment)0;
    float3 per_column = 0;
    float3 per_row = 0;
    [unroll] for (uint index = 0; index < 4; ++index) {
        const Fragment corner = corner_of(quad, index);
        const float weight = weights.here[index];
        fragment.position += corner.position * weight;
        fragment.uv += corner.uv * weight;
        fragment.view_position += corner.view_position * weight;
        fragment.outward += corner.outward * weight;
        fragment.veil += corner.veil * weight;
        per_column += corner.uv * weights.per_column[index];
        per_row += corner.uv * weights.per_row[index];
    }
    // Exact where the two are equal, which a sum of weights is not.
    fragment.color = quad.left.color + (quad.right.color - quad.left.color) * (weights.here.y + weights.here.w);
    const float depth = fragment.position.z / fragment.position.w;
    fragment.position.xy = int2(pixel + view.viewport_origin) + 0.5;
    dress(fragment, load_material(quad.material), quad.frame);
    const float2 uv = uv_of(fragment);
    const float width = max(fragment.uv.z, 1e-12);
    const float4 texel = texel_of(fragment, float2(per_column.x, (per_column.y - uv.y * per_column.z) / width),
                                  float2(per_row.x, (per_row.y - uv.y * per_row.z) / width));
    const bool passes = depth >= 0 && depth <= 1 && depth * view.nearer >= scene;
    return passes ? with_veil(texel * color_of(fragment), fragment.veil.rgb) * soft_fade(fragment) : float4(0, 0, 0, 0);
}

// Blends the batch's quads behind `sum`.
void shade_batch(Tile tile, uint2 thread, float scene, inout float4 sum) {
    const uint own = 1U << thread.x | 1U << (kTileSide + thread.y);
    uint2 left = 0;
    [unroll] for (uint place = 0; place < kBatchSize; ++place) {
        left[place / 32] |= (batch_reach[place] & own) == own ? 1U << (place % 32) : 0;
    }
    const float2 pixel = int2(thread) + 0.5;
    bool is_second_triangle = false;
    [loop] while (any(left != 0) && sum.a >= tile.opaque_below) {
        const uint next = left.x != 0 ? firstbitlow(left.x) : 32 + firstbitlow(left.y);
        const Weights first = weights_in(next, 0, pixel);
        const Weights second = weights_in(next, 3, pixel);
        Weights weights = second;
        if (first.is_inside && !is_second_triangle) {
            weights = first;
        }
        [branch] if (weights.is_inside) {
            sum = blend_behind(sum, shade(next, weights, tile.corner + thread, scene));
        }
        // A twisted piece of a strip can cover a pixel with both.
        is_second_triangle = !is_second_triangle && first.is_inside && second.is_inside;
        left = is_second_triangle ? left : left.x != 0 ? uint2(left.x & (left.x - 1), left.y) : uint2(0, left.y & (left.y - 1));
    }
}

[numthreads(kTileSide, kTileSide, 1)]
void shade_pixels(uint3 group : SV_GroupID, uint3 thread : SV_GroupThreadID, uint place : SV_GroupIndex) {
    const Tile tile = tile_at(group.y, group.x);
    const uint2 pixel = tile.corner + thread.xy;
    const float scene = scene_nearness(pixel);
    float4 sum = load_sum(tile, pixel);
    if (place == 0) {
        open_batch = 0;
    }
    // FXC allows no barrier in a loop that a shared value ends, so a closed tile idles through the rest.
    [loop] for (uint batch = 0; batch * kBatchSize < tile.count; ++batch) {
        GroupMemoryBarrierWithGroupSync();
        const bool is_open = open_batch == batch;
        const uint entry = batch * kBatchSize + place;
        batch_reach[place] = 0;
        [branch] if (is_open && entry < tile.count) {
            set_up(place, entries[tile.top - 1 - entry].y, tile);
        }
        GroupMemoryBarrierWithGroupSync();
        [branch] if (is_open) {
            shade_batch(tile, thread.xy, scene, sum);
            if (sum.a >= tile.opaque_below) {
                open_batch = batch + 1;
            }
        }
    }
    store_sum(tile, pixel, sum);
}
