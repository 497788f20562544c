// Builds the lists of light_lists.hlsli. Each light first marks the slices, columns and rows that it
// spans. A tile then has to test only the lights that are in both its column and its row.
#include "renderer/lighting/light_lists.hlsli"

RWTexture2D<uint> lists : register(u0);
RWTexture2D<float4> light_texels : register(u1);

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
        InterlockedOr(lists[uint2(word, first_list + list)], 1u << (index % 32));
        InterlockedOr(lists[uint2(lighting.words + word / 32, first_list + list)], 1u << (word % 32));
    }
}

// A tile's words need no clearing: only those that its summary names are ever read.
[numthreads(kGroupSize, 1, 1)]
void clear_lines(uint3 thread : SV_DispatchThreadID) {
    if (thread.x < lighting.words + lighting.summary_words) {
        lists[uint2(thread.x, VIEW.first_slice + thread.y)] = 0;
    }
}

// As listed_light() reads it, and then its bounds for fill_tiles().
void copy_light(PunctualLight light, float4 sphere, uint index) {
    int2 texel = texel_of_light(index);
    light_texels[texel] = float4(light.position, light.type == kDirectionalLight ? -1.0 : light.inverse_range);
    light_texels[texel + int2(1, 0)] = float4(light.intensity, light.cone_offset);
    light_texels[texel + int2(2, 0)] = float4(light.direction, light.cone_scale);
    light_texels[texel + int2(3, 0)] = sphere;
}

[numthreads(kGroupSize, 1, 1)]
void mark_lines(uint3 thread : SV_DispatchThreadID) {
    uint index = thread.x;
    if (index >= lighting.listed_count) {
        return;
    }
    PunctualLight light = lights[lighting.first_listed + index];
    float4 sphere = bounding_sphere(light);
    copy_light(light, sphere, index);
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
    uint column = VIEW.first_line + tile.x;
    uint row = VIEW.first_line + VIEW.tiles.x + tile.y;
    uint own = VIEW.first_tile + tile.y * VIEW.tiles.x + tile.x;
    uint summary_offset = lighting.words + thread.z;

    uint summary = 0;
    uint words = lists[uint2(summary_offset, column)] & lists[uint2(summary_offset, row)];
    uint word = 0;
    uint candidates = 0;
    uint kept = 0;
    // One loop, which reads on to a candidate and tests it, keeps neighbouring threads in step.
    [loop] while ((words | candidates) != 0) {
        [loop] while (candidates == 0 && words != 0) {
            word = thread.z * 32 + firstbitlow(words);
            words &= words - 1;
            candidates = lists[uint2(word, column)] & lists[uint2(word, row)];
            kept = 0;
        }
        if (candidates != 0) {
            uint bit = firstbitlow(candidates);
            candidates &= candidates - 1;
            if (touches_tile(listed_lights.Load(int3(texel_of_light(word * 32 + bit) + int2(3, 0), 0)), tile)) {
                kept |= 1u << bit;
                lists[uint2(word, own)] = kept;
                summary |= 1u << (word % 32);
            }
        }
    }
    lists[uint2(summary_offset, own)] = summary;
}
