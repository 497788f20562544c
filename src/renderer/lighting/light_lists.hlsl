// Builds the lists of light_lists.hlsli. Each light first marks the slices, columns and rows that it
// spans. A tile then has to test only the lights that are in both its column and its row.
#include "renderer/lighting/light_lists.hlsli"

RWStructuredBuffer<uint> lists : register(u0);

static const uint kGroupSize = 64;

// Keeps a light in every list that it touches, whatever the rounding.
static const float kSphereMargin = 1.002;

// In view space. The radius is negative for a light that reaches everywhere.
float4 bounding_sphere(PunctualLight light) {
    float range = 1.0 / max(light.inverse_range, kLeastInverseRange);
    float cosine = cos(light.cone_angle);
    bool narrow = light.cone_angle < 0.25 * kPi;
    float ahead = narrow ? 0.5 / max(cosine, 0.5) : cosine;
    float radius = narrow ? ahead : sin(light.cone_angle);
    bool is_spot = light.type == kSpotLight;
    float3 centre = light.position + light.direction * (is_spot ? ahead * range : 0.0);
    radius = kSphereMargin * range * (is_spot ? radius : 1.0);
    return float4(to_view_space(centre).xyz, light.inverse_range < kLeastInverseRange ? -1.0 : radius);
}

// The least and the greatest slope of the lines of sight that meet a circle, along one axis.
float2 slopes_of(float across, float depth, float radius) {
    const float unbounded = 1e9;
    float tangent_squared = square(across) + square(depth) - square(radius);
    float tangent = sqrt(max(tangent_squared, 0.0));
    float2 turn = float2(-radius, radius);
    float2 ahead = depth * tangent - across * turn;
    float2 slopes = (across * tangent + depth * turn) / max(ahead, 1e-20);
    bool outside = tangent_squared > 0.0;
    return float2(outside && ahead.x > 0.0 ? max(slopes.x, -unbounded) : -unbounded,
                  outside && ahead.y > 0.0 ? min(slopes.y, unbounded) : unbounded);
}

// Left, top, right and bottom, in tiles. It may reach off the screen.
float4 tiles_of(float4 sphere) {
    bool perspective = VIEW.eye.w != 0.0;
    float2 both_ways = float2(-sphere.w, sphere.w);
    float2 x = perspective ? slopes_of(sphere.x, -sphere.z, sphere.w) : sphere.x + both_ways;
    float2 y = perspective ? slopes_of(sphere.y, -sphere.z, sphere.w) : sphere.y + both_ways;
    float4 corners = float4(x.x, y.y, x.y, y.x) * VIEW.lens.xyxy + VIEW.lens.zwzw;
    float4 pixels = (corners * float4(0.5, -0.5, 0.5, -0.5) + 0.5) / VIEW.pixel_size.xyxy;
    return pixels / float(1u << VIEW.tile_shift);
}

void mark(uint first_list, uint low, uint high, uint index) {
    uint word = index / 32;
    [loop] for (uint list = low; list <= high; ++list) {
        uint start = first_list + list * list_size();
        InterlockedOr(lists[start + word], 1u << (index % 32));
        InterlockedOr(lists[start + lighting.words + word / 32], 1u << (word % 32));
    }
}

[numthreads(kGroupSize, 1, 1)]
void mark_lines(uint3 thread : SV_DispatchThreadID) {
    uint index = thread.x;
    if (index >= lighting.listed_count) {
        return;
    }
    PunctualLight light = lights[lighting.first_listed + index];
    float4 sphere = bounding_sphere(light);
    bool everywhere = sphere.w < 0.0;
    float2 last = VIEW.tiles - 1;
    float4 tiles = everywhere ? float4(0.0, 0.0, last) : tiles_of(sphere);
    float nearest = everywhere ? VIEW.near_plane : -sphere.z - sphere.w;
    float farthest = everywhere ? VIEW.far_plane : -sphere.z + sphere.w;
    bool in_view = farthest >= VIEW.near_plane && nearest <= VIEW.far_plane &&
                   all(tiles.zw >= 0.0) && all(tiles.xy < last + 1.0);
    if (in_view && any(light.intensity > 0.0)) {
        uint4 span = uint4(clamp(tiles, 0.0, last.xyxy));
        mark(VIEW.first_slice, slice_at(nearest), slice_at(farthest), index);
        mark(VIEW.first_line, span.x, span.z, index);
        mark(VIEW.first_line, VIEW.tiles.x + span.y, VIEW.tiles.x + span.w, index);
    }
}

// Whether the sphere comes near enough to the line of sight through the middle of the tile.
bool touches_tile(float4 sphere, uint2 tile) {
    float side = 1u << VIEW.tile_shift;
    float2 middle = VIEW.origin + (tile + 0.5) * side;
    float3 start = view_position_along(middle, 0.0);
    float3 along = normalize(view_position_along(middle, 1.0) - start);
    float half_diagonal = length(side * VIEW.pixel_size / VIEW.lens.xy);
    float reach = sphere.w + half_diagonal * lerp(1.0, sphere.w - sphere.z, VIEW.eye.w);
    return sphere.w < 0.0 || length(cross(sphere.xyz - start, along)) <= reach;
}

// A thread makes one summary of one tile, and those words that the summary says to read.
[numthreads(8, 8, 1)]
void fill_tiles(uint3 thread : SV_DispatchThreadID) {
    uint2 tile = thread.xy;
    if (any(tile >= VIEW.tiles)) {
        return;
    }
    uint column = VIEW.first_line + tile.x * list_size();
    uint row = VIEW.first_line + (VIEW.tiles.x + tile.y) * list_size();
    uint own = VIEW.first_tile + (tile.y * VIEW.tiles.x + tile.x) * list_size();
    uint summary_offset = lighting.words + thread.z;

    uint summary = 0;
    uint words = lists[column + summary_offset] & lists[row + summary_offset];
    uint word = 0;
    uint candidates = 0;
    uint kept = 0;
    // One loop, which reads on to a candidate and tests it, keeps neighbouring threads in step.
    [loop] while ((words | candidates) != 0) {
        [loop] while (candidates == 0 && words != 0) {
            word = thread.z * 32 + firstbitlow(words);
            words &= words - 1;
            candidates = lists[column + word] & lists[row + word];
            kept = 0;
        }
        if (candidates != 0) {
            uint bit = firstbitlow(candidates);
            candidates &= candidates - 1;
            if (touches_tile(bounding_sphere(lights[lighting.first_listed + word * 32 + bit]), tile)) {
                kept |= 1u << bit;
                lists[own + word] = kept;
                summary |= 1u << (word % 32);
            }
        }
    }
    lists[own + summary_offset] = summary;
}
