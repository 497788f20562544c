// What the simulation kernels of a pool share. Their slot set is that of the occupied slots.
#ifndef BULTI_EFFECTS_SIMULATION_HLSLI
#define BULTI_EFFECTS_SIMULATION_HLSLI

#include "effects/shaders/simulate/types.h"
#include "effects/shaders/slot_set.hlsli"

RWStructuredBuffer<uint> tallies : WRITES(U_TALLIES);

cbuffer Children : CONSTANTS(B_CHILDREN) {
    ChildConstants children;
};

// For each region, where its events start and end in the parent's list.
StructuredBuffer<uint2> parent_ranges : READS(T_PARENT_RANGES);

void count_death() {
    InterlockedAdd(tallies[kTallyAlive], 0xFFFFFFFFU);
}

#endif
