// What the kernels that choose particle lights are given. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_DRAW_LIGHTS_TYPES_H
#define BULTI_EFFECTS_DRAW_LIGHTS_TYPES_H

#include "effects/draw/types.h"

BULTI_SHARED_BEGIN

// The draw records of all instances of one emitter that gives light.
struct LightOwner {
    uint first_record;
    uint records;
    uint budget;
    uint unused;
};

struct LightConstants {
    uint owners;    // They are the first rows of the tables.
    uint blocks;    // Of the set of chosen records.
    uint capacity;  // Of the buffer of lights.
    uint host_axes;
};

// The words that the kernels keep for each owner.
static const uint kOwnerAlive = 0;
static const uint kOwnerMaxPower = 1;
static const uint kOwnerBudget = 2;
static const uint kOwnerPowerOfAll = 3;     // Three words, each a sum of one byte of the powers.
static const uint kOwnerPowerOfChosen = 6;  // Likewise.
static const uint kOwnerChosen = 9;
static const uint kOwnerFirstRank = 10;
static const uint kOwnerFirstLight = 11;
static const uint kOwnerWords = 12;

BULTI_SHARED_END

#endif
