// Constants and structs that the effects library's C++ and HLSL both compile.
#ifndef BULTI_EFFECTS_SHADERS_SHARED_H
#define BULTI_EFFECTS_SHADERS_SHARED_H

#include "gpu/hlsl_types.h"

BULTI_SHARED_BEGIN

// A pool gives each run a region of `capacity` slots. A kernel that visits every slot has a row of
// groups for each run. Its threads take several slots each, to spread the cost of starting them.
static const uint kGroupSize = 64;
static const uint kSlotsPerThread = 8;
static const uint kSlotsPerGroup = kGroupSize * kSlotsPerThread;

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

// A pool's tallies are a header and then a row for each region.
static const uint kTallyAlive = 0;
static const uint kTallyDropped = 1;
static const uint kTallyHeaderWords = 2;
static const uint kRunEnd = 0;         // One past the last occupied slot.
static const uint kRunEndsBefore = 1;  // The sum of kRunEnd over earlier runs.
static const uint kRunNextId = 2;
static const uint kRunGranted = 3;   // This round's births that there is room for.
static const uint kRunOldEnd = 4;    // kRunEnd before those births,
static const uint kRunOldCount = 5;  // and how many slots were occupied.
static const uint kRunTallyWords = 6;

// Which of a particle's random numbers decides what. Four in a row come from one hash.
static const uint kRandomLifetime = 0;
static const uint kRandomSize = 1;
static const uint kRandomColor = 2;
static const uint kRandomRotation = 3;
static const uint kRandomSpeedScale = 4;
static const uint kRandomSpeed = 5;
static const uint kRandomSpread = 6;  // And 7.
static const uint kRandomShape = 8;   // To 11.

// The streams of a pool. Size, colour and lifetime are not stored: they follow from id and age.
struct PositionAndAge {
    float3 position;
    float age;  // In ticks, so that adding one is exact; kFreeSlot in a free slot.
};

struct VelocityAndId {
    float3 velocity;
    uint id;
};

static const float kFreeSlot = 1e30F;

// Rows of items whose number only the GPU knows, as the arguments of each command that goes over
// them. A pool has a row for each run; other lists have one.
struct ListArguments {
    uint3 groups;  // Dispatch, with at least one group for each row.
    uint count;    // In the longest row.
    uint4 points;  // Draw, with an instance for each row.
    uint4 quads;   // Indexed draw, with the next word.
    uint quads_first_instance;
    uint3 block_groups;  // Dispatch, with a thread for each block of each row.
    uint total;          // In all rows.
    uint3 unused;
};

// Quads are drawn in instances of many, since most GPUs start each instance on a fresh wave.
static const uint kQuadsPerInstance = 256;

static const uint kRunClears = 1;     // The update removes all of its particles.
static const uint kRunStartsIds = 2;  // These are its first births.

// The first three rows of a matrix.
struct Affine {
    float4 x;
    float4 y;
    float4 z;
};

// Births of one run that are evenly spaced in time, from an emitter that moves in a straight line.
struct BirthBatch {
    uint first_birth;  // Among the run's births in this round.
    uint3 unused;
    // Birth k is `base_age - (skipped + k) * age_step` ticks old when the tick ends. Counting
    // from the tick's first birth makes the rounding the same wherever frames divide the tick.
    uint skipped;
    float base_age;
    float age_step;
    float blend_step;  // 1 / (births - 1): takes the first transform to the last.
    float3 anchor;     // Where on its path the emitter is, `anchor_age` ticks before the tick ends.
    float anchor_age;
    float3 path_step;  // Metres a tick.
    uint unused_too;
    Affine first_world_from_effect;
    Affine last_world_from_effect;
};

// One emitter of one run, in a round of simulation or at the moment being shown.
struct RunState {
    Affine world_from_emitter;
    uint region;
    uint seed;
    float rewind;  // Ticks from the stored state back to the moment shown: 0 up to 1.
    float scale;
    uint flags;
    uint births;  // Asked for, before capacity has its say.
    uint first_batch;
    uint batch_count;
};

struct PoolConstants {
    uint capacity;  // Of a region.
    uint blocks_per_region;
    uint run_count;
    uint unused;
};

struct ViewConstants {
    float4x4 view_from_world;
    float4x4 clip_from_view;
    uint2 viewport_origin;
    uint2 viewport_size;
    float perspective;  // 1, or 0 for an orthographic camera.
    float nearer;       // 1 if nearer is greater in the depth buffer, or else -1.
    uint2 unused;
};

struct SplatConstants {
    float2 texture_size;
    float max_pixels;  // A sprite whose bounds cover more is left to the hardware.
    uint depth_test;
};

// The compute rasteriser adds light as fixed point, so the order of additions cannot matter.
static const float kSplatUnitsPerOne = 65536.0F;
static const uint kSplatWordsPerPixel = 3;

// A sorted sprite is one of these in each of three streams; see sorted_sprite.hlsli.
struct SpritePart {
    float3 value;
    uint extra;
};

static const uint kMaxSortedTextures = 16;

struct GatherConstants {
    uint pool_index;  // Among the pools that share the sort.
    uint texture_index;
    uint2 unused;
};

// The sort takes 8 bits a pass. A group ranks one tile of keys.
static const uint kSortDigitBits = 8;
static const uint kSortDigits = 1U << kSortDigitBits;
static const uint kSortMinTileSize = 2048;
static const uint kSortMaxTiles = 512;        // One group scans them all, one after another.
static const uint kSortSkipKey = 0xFFFFFFFF;  // An item with this key is left out of the result.

struct SortConstants {
    uint shift;
    uint3 unused;
};

struct SnapshotConstants {
    uint first_slot;
    uint slot_count;
    uint2 unused;
};

struct SnapshotRecord {
    float3 position;
    float age;  // Seconds; negative if the slot shows nothing.
    float3 velocity;
    float lifetime;
    float4 color;
    float size;
    uint id;
    uint2 unused;
};

BULTI_SHARED_END

#endif
