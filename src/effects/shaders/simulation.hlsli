// What the simulation kernels of a pool share. Their slot set is that of the occupied slots.
#include "effects/shaders/slot_set.hlsli"

RWStructuredBuffer<uint> tallies : register(u1);

void count_death() {
    InterlockedAdd(tallies[kTallyAlive], 0xFFFFFFFFU);
}
