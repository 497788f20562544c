// What the simulation kernels are given. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_SIMULATE_TYPES_H
#define BULTI_EFFECTS_SIMULATE_TYPES_H

#include "effects/compile/program.h"
#include "effects/runtime/exchanged_types.h"
#include "effects/runtime/types.h"

BULTI_SHARED_BEGIN

// A pool is the particles of one emitter of one run. Its tallies are words in the arena, and the
// blocks of its sets follow them.
static const uint kTallyAlive = 0;
static const uint kTallyDropped = 1;  // Since the last report.
static const uint kTallyEnd = 2;      // One past the last occupied slot.
static const uint kTallyNextId = 3;
static const uint kTallyGranted = 4;       // The latest births that there was room for.
static const uint kTallyOldEnd = 5;        // kTallyEnd before those births,
static const uint kTallyOldCount = 6;      // and how many slots were occupied.
static const uint kTallyNewestSlot = 7;    // Of a ribbon: the slot of the last birth,
static const uint kTallyPreviousSlot = 8;  // and of the one before the latest births.
static const uint kTallyWords = 12;

// Ages are in ticks, so that adding one is exact. A free slot has this one.
static const float kFreeSlot = 1e30F;
static const uint kNoParent = 0xFFFFFFFF;

// Where a pool is, in the windows onto its segment of the arena.
struct PoolPlace {
    uint positions;
    uint velocities;
    uint ages;  // A word; each slot has its age and its id. A word for each claim follows them.
    uint rows;  // Each attribute's rows for every slot, and then the next attribute's.
    uint capacity;
    uint tallies;
    uint block_stride;  // SlotSet::stride of all its sets.
    uint program;       // In the program texture.
};

struct PoolState {
    PoolPlace place;
    float3 emitter_position;  // On its path, at the end of the tick or at the moment shown.
    uint seed;
    uint run;  // The row of its RunState.
    // The PathLegs of this tick, if the path carries particles that have events or are children.
    uint first_leg;
    uint leg_count;
    uint unused;
};

// A straight part of an emitter's path, within one tick.
struct PathLeg {
    float3 start;
    float ticks_left;  // From its start to the end of the tick.
    float3 step;       // Metres a tick.
    float ticks;
};

static const uint kRowsPerPathLeg = 2;

// How an instance moves while a round's particles are born. Its TrackPieces follow it, and all take
// the same time.
struct Track {
    float ticks_left;  // From its start to the end of the tick.
    float pieces_per_tick;
    float last_piece;
    uint unused;
};

// world_from_effect is start + u * slope + u^2 * bend, with u from 0 to 1.
struct TrackPiece {
    Affine start;
    Affine slope;
    Affine bend;
};

static const uint kRowsPerTrackPiece = 9;
static const uint kNoTrack = 0xFFFFFFFF;

// The instance's properties follow it, a row each.
struct RunState {
    Affine world_from_effect;
    Affine effect_from_world;
    float time;    // Seconds, at the end of the tick.
    float rewind;  // Ticks from the end of the tick back to the moment shown: 0 up to 1.
    float scale;
    uint track;  // The row of its Track, or kNoTrack if it stands still.
};

static const uint kRowsPerRunState = 7;

static const uint kBirthsStartPool = 1;  // The pool is empty, whatever its memory holds.
static const uint kBirthsStartIds = 2;   // It has had no births before.
static const uint kBirthsAreChildren = 4;
static const uint kBirthsCatchUp = 8;  // They are those of a whole prewarm.

// The births that one pool is asked for.
struct BirthJob {
    uint pool;  // The row of its PoolState.
    uint flags;
    uint count;         // From the schedule. The GPU counts children.
    uint limit;         // The most particles that the pool may have.
    uint first_source;  // The row of a BirthBatch, or of an EventSource.
    uint source_count;
    uint skipped_ids;     // Of births that a prewarm leaves out, since they would be dead by now.
    uint first_triangle;  // Of a mesh shape.
};

// Births that are evenly spaced in time, from an emitter that moves in a straight line.
struct BirthBatch {
    // Birth k is `base_age - (skipped + k) * age_step` ticks old when its tick ends. Counting
    // from the tick's first birth makes the rounding the same wherever frames divide the tick.
    uint skipped;
    float base_age;
    float age_step;
    uint first_birth;  // Among the job's.
    float3 anchor;     // Where on its path the emitter is, `anchor_age` ticks before the tick ends.
    float anchor_age;
    float3 path_step;   // Metres a tick.
    uint ticks_ago;     // In a prewarm, the whole ticks from the batch's own to this one.
    uint follows_jump;  // 1 if a ribbon is not to join its first birth to the one before.
    uint3 unused;
};

static const uint kRowsPerBirthBatch = 4;

// Lists the events of one kind that a pool's particles have had in this round.
struct EventListJob {
    uint tallies;
    uint first_block;  // These three are the events' SlotSet, which has a bit for each event that
    uint stride;       // a slot can have in a tick.
    uint events_per_tick;
};

static const uint kInheritsColor = 1;
static const uint kInheritsSize = 2;
static const uint kAlongNormal = 4;

// A parent's events of one kind, as their children see them.
struct EventSource {
    uint list;   // A row with their number, and then a word for each: slot * events_per_tick +
                 // repeat.
    uint first;  // The row of the first slot's event.
    uint rows_per_slot;
    uint events_per_tick;
    uint children;  // Of each event.
    uint flags;
    float interval;  // Ticks.
    float inherit_velocity;
};

// It follows each EventSource.
struct EventParent {
    uint pool;  // The row of its PoolState.
    uint is_local;
    uint2 unused;
};

static const uint kRowsPerEventSource = 3;

static const uint kShapePlane = 0;
static const uint kShapeCapsule = 1;  // A sphere is one with no height.
static const uint kShapeBox = 2;

struct Collider {
    float3 position;
    uint shape;
    float3 half_size;  // Of a box or a grid. A capsule's axis runs y each way.
    float radius;
    float4 x;  // The collider's own axes, in xyz. A plane faces along its y.
    float4 y;
    float4 z;
};

// In one tick. A corner of three surfaces takes three. Time left after the last is not used.
static const uint kMaxContacts = 16;
// A sweep against a grid marches until it is inside, and then bisects.
static const uint kMaxMarchSteps = 256;
static const uint kBisections = 10;

// The host's world, as particles collide with it.
struct WorldConstants {
    float4x4 clip_from_world;  // Of its depth buffer.
    float4x4 world_from_clip;
    uint2 viewport_origin;
    uint2 viewport_size;  // 0 if there is no depth buffer.
    float nearer;         // 1 if nearer is greater in the depth buffer, or else -1.
    uint collider_row;
    uint collider_count;
    uint unused;
};

struct PoolReport {
    uint alive;
    uint dropped;
    uint end;
    uint unused;
};

struct SnapshotConstants {
    float3 emitter_velocity;  // In the world.
    uint pool;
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
    uint parent;
    uint unused;
};

BULTI_SHARED_END

#endif
