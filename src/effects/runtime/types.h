// What every kernel of the effects library knows. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_RUNTIME_TYPES_H
#define BULTI_EFFECTS_RUNTIME_TYPES_H

#include "gpu/hlsl_types.h"

BULTI_SHARED_BEGIN

#ifndef __cplusplus
uint divide_rounding_up(uint value, uint divisor) {
    return (value + divisor - 1) / divisor;
}
#endif

static const uint kGroupSize = 64;
// This many threads go through one stretch of slots side by side, which suits a GPU's caches and a
// CPU's vectors.
static const uint kSlotStep = 8;

// A dispatch over a table of blocks; see work.hlsli.
struct WorkConstants {
    uint first_row;  // Of the table, among the rows of the tables' buffer.
    uint blocks;
    uint block_shift;  // A block has 2 to the power of this many units of work.
    uint first_unit;   // Of this dispatch, if the work takes several.
};

// A set of slots is an array of blocks:
//
//     | 8 words: a bit for each of 256 slots | bits set here | bits set in all earlier blocks |
//
// Threads set and clear bits in any order, and a scan then ranks the slots in theirs. That is how
// births find free slots, and lists get built, with nothing depending on the order of atomics.
static const uint kSlotsPerBlock = 256;
static const uint kBlockMaskWords = kSlotsPerBlock / 32;
static const uint kBlockCount = kBlockMaskWords;
static const uint kBlockRank = kBlockMaskWords + 1;
static const uint kBlockWords = kBlockMaskWords + 2;

static const uint kNoSlot = 0xFFFFFFFF;

// Loaded effects' programs and materials are the texels of one texture, which is this wide.
static const uint kProgramTextureWidth = 1024;

// A position or a velocity in the arena.
struct PackedVector {
    float x;
    float y;
    float z;
};

// The first three rows of a matrix.
struct Affine {
    float4 x;
    float4 y;
    float4 z;
};

// Quads are drawn in instances of many, since most GPUs start each instance on a fresh wave.
static const uint kQuadsPerInstance = 256;

// The length of a list, as the arguments of each command that goes over it.
struct ListArguments {
    uint3 groups;  // Dispatch of a sort's pass, with a group for each tile.
    uint count;
    uint4 points;  // Draw.
    uint4 quads;   // Indexed draw, with the next word.
    uint quads_first_instance;
    uint3 serial_groups;  // Dispatch of a sort's pass, with a thread for each tile.
    uint first;           // Of a draw that takes only a stretch of a longer list.
    uint3 unused;
};

inline ListArguments make_list_arguments(uint count) {
    const uint indices_per_quad = 6;
    const ListArguments list = {uint3(0, 1, 1),
                                count,
                                uint4(count, 1, 0, 0),
                                uint4(min(count, kQuadsPerInstance) * indices_per_quad,
                                      divide_rounding_up(count, kQuadsPerInstance), 0, 0),
                                0,
                                uint3(0, 1, 1),
                                0,
                                uint3(0, 0, 0)};
    return list;
}

BULTI_SHARED_END

#endif
