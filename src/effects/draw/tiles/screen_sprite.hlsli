// A sprite that faces the camera, on screen; see draw/projected.hlsli. It is kept in textures, which
// a software device reads several times as fast as buffers when only some threads are at work.
//
//     shapes  | center, four halves of colour | per column, per row |
//     extras  | depth, material and haze |
#ifndef BULTI_EFFECTS_SCREEN_SPRITE_HLSLI
#define BULTI_EFFECTS_SCREEN_SPRITE_HLSLI

#include "effects/runtime/common.hlsli"
#include "effects/draw/tiles/types.h"

// Makes any two halves that are not negative an ordinary float, which no device will alter.
static const uint kNormalBias = 0x00800000;

int2 sprite_texel(uint index) {
    return int2(index % kProjectedPerRow, index / kProjectedPerRow);
}

float2 encode_color(float4 color) {
    return asfloat(pack_halves(abs(color)) + kNormalBias);
}

float4 decode_color(float2 encoded) {
    return unpack_halves(asuint(encoded) - kNormalBias);
}

static const float kHazeSteps = 65535;

float encode_material(uint material, float haze) {
    return asfloat((material | uint(haze * kHazeSteps + 0.5) << kMaterialBits) + kNormalBias);
}

uint decode_material(float encoded) {
    return (asuint(encoded) - kNormalBias) & kMaxMaterials;
}

float decode_haze(float encoded) {
    return ((asuint(encoded) - kNormalBias) >> kMaterialBits) / kHazeSteps;
}

#endif
