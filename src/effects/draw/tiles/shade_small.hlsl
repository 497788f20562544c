// Shades a tile of small sprites, with a thread for each column. So small a group suits a software
// device, on which each eight threads more cost as much to start as to shade a tile.
//
// The group first turns each batch of 32 entries into a mask for each of the tile's columns and
// rows. Where two masks meet are the sprites that reach a pixel, so a thread visits no others.
#include "effects/draw/tiles/columns.hlsli"

static const uint kBatchSize = 32;
static const uint kMasksPerBatch = 2 * kTileSide;
static const float4 kNothing = float4(0, 0, 0, 1);

groupshared uint masks[kEntriesPerSmallRound / kBatchSize * kMasksPerBatch];
groupshared float4 round_sums[kTileSide * kTileSide];

// Bit N stands for entry `top - 1 - N`, so the nearest comes first.
void mask_batch(uint batch, uint top, uint count, Tile tile) {
    uint4 found[4] = {uint4(0, 0, 0, 0), uint4(0, 0, 0, 0), uint4(0, 0, 0, 0), uint4(0, 0, 0, 0)};
    [loop] for (uint bit = 0; bit < count; ++bit) {
        const float4 bounds = bounds_in(tile, load_screen_sprite(entries[top - 1 - bit].y));
        [unroll] for (uint part = 0; part < 4; ++part) {
            const float4 lines = float4(0, 1, 2, 3) + part % 2 * 4;
            const float2 span = part < 2 ? bounds.xz : bounds.yw;
            found[part] |= (uint4(lines >= span.x) & uint4(lines <= span.y)) << bit;
        }
    }
    [unroll] for (uint mask = 0; mask < kMasksPerBatch; ++mask) {
        masks[batch * kMasksPerBatch + mask] = found[mask / 4][mask % 4];
    }
}

// Premultiplied.
float4 shade(uint index, uint2 pixel) {
    const ScreenSprite sprite = load_screen_sprite(index);
    const float2 corner = corner_at(sprite, int2(pixel) + 0.5);
    const bool covered = is_on_quad(corner) && sprite.nearness >= scene_nearness(pixel);
    const float4 color = color_with(sprite, sample_sheet(sprite.sheet, texture_coordinates(corner), mip_level_of(sprite)));
    return covered ? color : float4(0, 0, 0, 0);
}

// Fills `round_sums` for one column. It is one loop, so that threads go through their rows and
// batches each at its own pace. `open_rows` has a bit for each pixel that can still change.
void shade_column(Tile tile, uint column, uint open_rows) {
    const uint batches = divide_rounding_up(tile.count, kBatchSize);
    uint batches_read = 0;
    uint mask = 0;
    float4 sum = kNothing;
    [loop] while (open_rows != 0) {
        const uint row = firstbitlow(open_rows);
        [branch] if (mask == 0) {
            mask = masks[batches_read * kMasksPerBatch + column] & masks[batches_read * kMasksPerBatch + kTileSide + row];
            ++batches_read;
        }
        // With no bit, the batch's first entry stands in, and misses the pixel.
        const uint entry = (batches_read - 1) * kBatchSize + (mask != 0 ? firstbitlow(mask) : 0);
        sum = blend_behind(sum, shade(entries[tile.top - 1 - entry].y, tile.corner + uint2(column, row)));
        mask &= mask - 1;
        [branch] if ((mask == 0 && batches_read == batches) || sum.a < tile.opaque_below) {
            round_sums[row * kTileSide + column] = sum;
            open_rows &= open_rows - 1;
            batches_read = 0;
            mask = 0;
            sum = kNothing;
        }
    }
}

[numthreads(kTileSide, 1, 1)]
void shade_small(uint3 group : SV_GroupID, uint column : SV_GroupIndex) {
    const Tile tile = tile_at(group.y, group.x);
    uint batch = column;
    [loop] do {
        const uint before = min(batch * kBatchSize, tile.count);
        [branch] if (before < tile.count) {
            mask_batch(batch, tile.top - before, min(tile.count - before, kBatchSize), tile);
        }
        batch += kTileSide;
    } while (batch * kBatchSize < tile.count);
    GroupMemoryBarrierWithGroupSync();

    float4 sums[kTileSide];
    uint open_rows = 0;
    [unroll] for (uint loaded = 0; loaded < kTileSide; ++loaded) {
        sums[loaded] = load_sum(tile, tile.corner + uint2(column, loaded));
        open_rows |= tile.count != 0 && sums[loaded].a >= tile.opaque_below ? 1U << loaded : 0;
    }
    shade_column(tile, column, open_rows);
    [unroll] for (uint row = 0; row < kTileSide; ++row) {
        float4 behind = kNothing;
        [branch] if ((open_rows & (1U << row)) != 0) {
            behind = round_sums[row * kTileSide + column];
        }
        store_sum(tile, tile.corner + uint2(column, row), float4(sums[row].rgb, 0) + behind * sums[row].a);
    }
}
