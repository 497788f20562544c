// How a pool lies in memory. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_SHADERS_POOL_TYPES_H
#define BULTI_EFFECTS_SHADERS_POOL_TYPES_H

#include "gpu/hlsl_types.h"

BULTI_SHARED_BEGIN

// A pool gives each run a region of `capacity` slots. A kernel that visits every slot has a row of
// groups for each run. Its threads take several slots each, to spread the cost of starting them.
static const uint kGroupSize = 64;
static const uint kSlotsPerThread = 8;
static const uint kSlotsPerGroup = kGroupSize * kSlotsPerThread;
static const uint kSlotStep = 8;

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

// Alignment and BlendMode, as kernels know them.
static const uint kAlignCamera = 0;
static const uint kAlignVelocity = 1;
static const uint kAlignAxis = 2;

static const uint kBlendAlpha = 0;
static const uint kBlendAdditive = 1;
static const uint kBlendPremultiplied = 2;
static const uint kBlendOpaque = 3;

// Which of a particle's random numbers decides what. Four in a row come from one hash. Other values
// take theirs from far up, by their names.
static const uint kRandomLifetime = 0;
static const uint kRandomSize = 1;
static const uint kRandomColor = 2;
static const uint kRandomRotation = 3;
static const uint kRandomSpeedScale = 4;
static const uint kRandomSpeed = 5;
static const uint kRandomSpread = 6;    // And 7.
static const uint kRandomShape = 8;     // To 11.
static const uint kRandomTumble = 12;   // To 15.
static const uint kRandomShared = 100;  // An expression's random(0), and so on.

// Every pool has a position, a velocity, and an age with an id. Size and colour are not stored:
// they follow from those two. None of these is wider than 12 bytes, so that eleven million
// particles fit in the 128 MiB that every device can bind.
struct PackedVector {
    float x;
    float y;
    float z;
};

struct AgeAndId {
    float age;  // In ticks, so that adding one is exact; kFreeSlot in a free slot.
    uint id;
};

// A point of a trail.
struct PositionAndAge {
    float3 position;
    float age;
};

static const float kFreeSlot = 1e30F;

// Only where the last tick cannot be undone in closed form.
struct LastStep {
    float3 position;  // At the start of the tick, or at birth.
    float end_age;    // The lifetime, unless something has cut it short.
};

// Only where these do not follow from the id: in children, and with a computed lifetime.
struct Traits {
    float lifetime;
    uint parent;
    uint2 inherited;  // Four halves: factors for red, green, blue and size.
};

static const uint kNoParent = 0xFFFFFFFF;

// A trail is a ring of its particle's positions. It has more than segments, since the newest may
// lie ahead of the moment shown and the oldest is cut to length.
static const uint kSpareTrailPoints = 3;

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

// One emitter of one run.
struct RunState {
    Affine world_from_effect;
    Affine effect_from_world;
    float3 emitter_position;  // On its path, at the end of the tick or at the moment shown.
    float time;               // Seconds, at the end of the tick.
    uint region;
    uint seed;
    float rewind;  // Ticks from the end of the tick back to the moment shown: 0 up to 1.
    float scale;
    uint flags;
    uint births;  // Asked for, before capacity has its say.
    uint first_batch;
    uint batch_count;
};

struct PoolConstants {
    uint capacity;  // Of a region.
    uint regions;
    uint run_count;
    // In the slot set that is bound. A set of events has a bit for each that a tick can bring.
    uint bits_per_slot;
    uint set_index;  // A buffer can hold several sets.
    uint host_collider_count;
    uint2 unused;
};

struct SnapshotConstants {
    uint first_slot;
    uint slot_count;
    uint2 unused;
    float4 emitter_velocity;  // In the world.
};

struct SnapshotRecord {
    float3 position;
    float age;  // Seconds; negative if the slot shows nothing.
    float3 velocity;
    float lifetime;
    float4 color;
    float size;
    uint id;
    uint parent;
    uint unused;
};

BULTI_SHARED_END

#endif
