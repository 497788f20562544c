// What the simulation kernels are given. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_SHADERS_SIMULATE_TYPES_H
#define BULTI_EFFECTS_SHADERS_SIMULATE_TYPES_H

#include "effects/shaders/exchanged_types.h"
#include "effects/shaders/pool_types.h"

BULTI_SHARED_BEGIN

// Births of one run that are evenly spaced in time, from an emitter that moves in a straight line.
struct BirthBatch {
    float3 instance_velocity;
    uint first_birth;  // Among the run's births in this round.
    // Birth k is `base_age - (skipped + k) * age_step` ticks old when the tick ends. Counting
    // from the tick's first birth makes the rounding the same wherever frames divide the tick.
    uint skipped;
    float base_age;
    float age_step;
    float blend_step;  // 1 / (births - 1): takes the first transform to the last.
    float3 anchor;     // Where on its path the emitter is, `anchor_age` ticks before the tick ends.
    float anchor_age;
    float3 path_step;  // Metres a tick.
    uint unused;
    Affine first_world_from_effect;
    Affine last_world_from_effect;
};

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

static const uint kRowsPerCollider = 5;

static const uint kTriggerBirth = 0;
static const uint kTriggerDeath = 1;
static const uint kTriggerCollision = 2;
static const uint kTriggerInterval = 3;

static const uint kMaxEvents = 8;  // Of one emitter.

// What happened to one particle in one tick, in world space.
struct Event {
    float3 position;
    float age;  // Ticks from then to the end of the tick.
    float3 velocity;
    uint parent;
    uint2 inherited;  // As in Traits.
    uint2 extra;      // Three halves: a collision's normal, or the step to an interval's next.
};

struct ChildConstants {
    uint count;  // Children of each event.
    uint first_event;
    uint parent_capacity;
    uint bits_per_slot;
    float interval;  // Ticks.
    float inherit_velocity;
    uint along_normal;
    uint unused;
    float4 inherit;  // 1 or 0 for each of Traits::inherited.
};

struct DepthConstants {
    float4x4 clip_from_world;
    float4x4 world_from_clip;
    uint2 viewport_origin;
    uint2 viewport_size;  // 0 if there is no depth buffer.
    float nearer;         // 1 if nearer is greater in the depth buffer, or else -1.
    uint3 unused;
};

BULTI_SHARED_END

#endif
