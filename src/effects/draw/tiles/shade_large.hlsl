// Shades tiles of large sprites. A thread takes a column of a tile, so that it fetches each sprite
// once for eight pixels. A tile's threads go through the inner loops together; see FOR_EACH_SLOT.
#include "effects/draw/tiles/columns.hlsli"

bool reaches(uint index, uint2 corner) {
    const uint4 bounds = unpack_bounds(sprite_bounds[index]);
    return all(bounds.xy < corner + kTileSide) && all(bounds.zw >= corner);
}

// Adds a column of one mip level's samples.
void add_texels(Texture2DArray<float4> image, ScreenSprite sprite, float2 top_corner, float level, float weight, inout float4 texels[kTileSide]) {
    const Level found = level_of(texel_size_of(image), sprite.sheet, level);
    [unroll] for (uint row = 0; row < kTileSide; ++row) {
        texels[row] += sample_level(image, found, texture_coordinates(top_corner + row * sprite.per_row)) * weight;
    }
}

void blend_column(uint index, float2 top_pixel, float scene[kTileSide], inout float4 sums[kTileSide]) {
    const ScreenSprite sprite = load_screen_sprite(index);
    const float2 top_corner = corner_at(sprite, top_pixel);
    const float level = mip_level_of(sprite);

    float4 texels[kTileSide];
    [unroll] for (uint cleared = 0; cleared < kTileSide; ++cleared) {
        texels[cleared] = 0;
    }
    float weight = 1 - frac(level);
    float sampled = floor(level);
    [loop] do {
        [branch] if (is_in_second_atlas(sprite.sheet)) {
            add_texels(half_atlas, sprite, top_corner, sampled, weight, texels);
        } else {
            add_texels(atlas, sprite, top_corner, sampled, weight, texels);
        }
        weight = frac(level);
    } while (++sampled <= ceil(level));

    [unroll] for (uint row = 0; row < kTileSide; ++row) {
        const bool covered = is_on_quad(top_corner + row * sprite.per_row) && sprite.nearness >= scene[row];
        sums[row] = blend_behind(sums[row], color_with(sprite, texels[row]) * (covered ? 1.0 : 0.0));
    }
}

[numthreads(kTileSide, kTilesPerLargeGroup, 1)]
void shade_large(uint3 group : SV_GroupID, uint3 thread : SV_GroupThreadID) {
    const Tile tile = tile_at(group.y, group.x * kTilesPerLargeGroup + thread.y);
    const uint2 top_pixel = tile.corner + uint2(thread.x, 0);
    float4 sums[kTileSide];
    float scene[kTileSide];
    [unroll] for (uint loaded = 0; loaded < kTileSide; ++loaded) {
        sums[loaded] = load_sum(tile, top_pixel + uint2(0, loaded));
        scene[loaded] = scene_nearness(top_pixel + uint2(0, loaded));
    }

    uint passed = 0;
    float most_let_through = 1;
    [loop] while (passed < tile.count && most_let_through >= tile.opaque_below) {
        // The last entry is blended whether it reaches the tile or not, which changes nothing.
        uint index;
        [loop] do {
            ++passed;
            index = entries[tile.top - passed].y;
        } while (!reaches(index, tile.corner) && passed < tile.count);
        blend_column(index, int2(top_pixel) + 0.5, scene, sums);
        most_let_through = 0;
        [unroll] for (uint row = 0; row < kTileSide; ++row) {
            most_let_through = max(most_let_through, sums[row].a);
        }
    }

    [unroll] for (uint stored = 0; stored < kTileSide; ++stored) {
        store_sum(tile, top_pixel + uint2(0, stored), sums[stored]);
    }
}
