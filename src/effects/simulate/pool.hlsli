// The pool that a thread works on, and its segment of the arena, which is writable if WRITES_ARENA
// is defined.
#ifndef BULTI_EFFECTS_POOL_HLSLI
#define BULTI_EFFECTS_POOL_HLSLI

#include "effects/runtime/work.hlsli"
#include "effects/simulate/types.h"

#ifdef WRITES_ARENA
#define ARENA_WINDOW(Element, name, number) RWStructuredBuffer<Element> name : WRITES(number)
#else
#define ARENA_WINDOW(Element, name, number) StructuredBuffer<Element> name : READS(number)
#endif

ARENA_WINDOW(PackedVector, positions, ARENA_POSITIONS);
ARENA_WINDOW(PackedVector, velocities, ARENA_VELOCITIES);
ARENA_WINDOW(uint, words, ARENA_WORDS);
ARENA_WINDOW(uint4, rows, ARENA_ROWS);
// The same memory as `words`. A kernel that has a binding to spare reads age and id in one go.
ARENA_WINDOW(uint2, ages_and_ids, ARENA_AGES);

// A PoolState and its RunState.
struct Pool {
    uint row;
    PoolPlace place;
    float3 emitter_position;
    uint seed;
    Affine world_from_effect;
    Affine effect_from_world;
    float time;
    float rewind;
    float scale;
    uint track;
    uint properties;  // The row of the first.
};

static Pool pool;

Affine affine_in_tables(uint row) {
    const Affine transform = {asfloat(tables[row]), asfloat(tables[row + 1]), asfloat(tables[row + 2])};
    return transform;
}

void load_pool(uint row) {
    const uint4 first = tables[row];
    const uint4 second = tables[row + 1];
    const PoolPlace place = {WORDS_OF(first), WORDS_OF(second)};
    const uint4 emitter = tables[row + 2];
    const uint run = tables[row + 3].x;
    const uint4 clock = tables[run + 6];
    pool.row = row;
    pool.place = place;
    pool.emitter_position = asfloat(emitter.xyz);
    pool.seed = emitter.w;
    pool.world_from_effect = affine_in_tables(run);
    pool.effect_from_world = affine_in_tables(run + 3);
    pool.time = asfloat(clock.x);
    pool.rewind = asfloat(clock.y);
    pool.scale = asfloat(clock.z);
    pool.track = clock.w;
    pool.properties = run + kRowsPerRunState;
}

uint tally(uint which) {
    return words[pool.place.tallies + which];
}

// The word that has the slot for one of the latest births.
uint claim_word(uint birth) {
    return pool.place.ages + 2 * pool.place.capacity + birth;
}

#ifdef WRITES_ARENA

#define SET_WORDS words
#include "effects/runtime/slot_set.hlsli"

SlotSet occupied_slots() {
    const SlotSet set = {pool.place.tallies + kTallyWords, pool.place.block_stride, 1};
    return set;
}

void set_tally(uint which, uint value) {
    words[pool.place.tallies + which] = value;
}

#endif
#endif
