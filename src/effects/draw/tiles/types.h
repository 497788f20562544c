// What the tile rasteriser's shaders are given. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_SHADERS_TILES_TYPES_H
#define BULTI_EFFECTS_SHADERS_TILES_TYPES_H

#include "effects/draw/types.h"

BULTI_SHARED_BEGIN

static const uint kProjectedPerRow = 1024;

// A group shades a tile, from the list of the bin that the tile is in. A bin is as small as a tile
// if the lists then fit their buffer, and otherwise the next of these sizes that does: each twice
// the one before, but for the last, which is the whole viewport.
static const uint kTileShift = 3;
static const uint kTileSide = 1U << kTileShift;
static const uint kBinSizes = 8;
static const uint kWholeViewShift = 16;
static const uint kBinKeyBits = 16;
static const uint kMaxBins = 1U << kBinKeyBits;

static const uint kSpritesPerStretch = 64;  // Of the sorted sprites; one thread measures them.
static const uint kEntriesPerThread = 128;

// One dispatch shades no more of a list than this. That bounds how long a thread runs, which
// drivers require: lavapipe ends a thread's loops after 65,535 turns in all.
static const uint kEntriesPerSmallRound = 7168;
static const uint kEntriesPerLargeRound = 2 * kEntriesPerSmallRound;

// The same for shade_pixels.hlsl, which has only rounds of the small kind.
static const uint kEntriesPerPixelRound = 1U << 19U;
static const uint kEntriesPerSoftwarePixelRound = 2048;

// There are rounds for small sprites and for large ones. Those of one kind have no groups.
static const uint kTilesPerLargeGroup = 8;
static const uint kLargeSpriteTiles = 12;  // On average.

// Maxima over all sprites, in a buffer of words. plan_bins leaves them 0 for the next view.
static const uint kMaxOfFirstPixel = 0;  // And 1. With its bits inverted, so this finds the least.
static const uint kMaxOfLastPixel = 2;   // And 3.
static const uint kMaxOfBrightness = 4;  // A float, if it is above 1.
static const uint kMaximaWords = 5;

// Enough that sprites smaller than a tile get bins of one tile.
inline uint max_entries_for(uint sprites) {
    const uint for_large_sprites = 1U << 18U;
    return 2 * sprites + for_large_sprites;
}

struct BinPlan {
    uint3 spread_groups;  // Dispatch.
    uint shift;           // From pixels to bins.
    uint2 first_tile;     // The rectangle that has sprites in it.
    uint2 tiles;
    uint columns;  // Of bins.
    uint entries;
    float opaque_below;  // What lets less light through than this hides all behind it.
    uint has_large_sprites;
};

struct TileConstants {
    Sheet sheet;  // If all sprites have one material.
    uint small_rounds;
    uint large_rounds;
    uint entries_done;  // By the rounds before this one.
    uint entries_per_round;
};

BULTI_SHARED_END

#endif
