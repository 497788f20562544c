// A sprite that faces the camera, on screen; see draw/projected.hlsli. It is kept in textures, which
// a software device reads several times as fast as buffers when only some threads are at work.
//
//     shapes  | center, four halves of colour | per column, per row |
//     extras  | depth, material |
#ifndef BULTI_EFFECTS_RECORD_HLSLI
#define BULTI_EFFECTS_RECORD_HLSLI

#include "effects/shaders/common.hlsli"
#include "effects/shaders/tiles/types.h"

// Makes any two halves that are not negative an ordinary float, which no device will alter.
static const uint kNormalBias = 0x00800000;

int2 record_texel(uint index) {
    return int2(index % kRecordsPerRow, index / kRecordsPerRow);
}

float2 encode_color(float4 color) {
    return asfloat(pack_halves(abs(color)) + kNormalBias);
}

float4 decode_color(float2 encoded) {
    return unpack_halves(asuint(encoded) - kNormalBias);
}

#endif
