// What the splatting shaders are given. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_DRAW_SPLAT_TYPES_H
#define BULTI_EFFECTS_DRAW_SPLAT_TYPES_H

#include "effects/draw/types.h"

BULTI_SHARED_BEGIN

// A texture's stamps are its smallest mip levels, one above another; see stamps.hlsl.
static const uint kStampSide = 192;
static const uint kStampLevels = 7;
static const uint kStampGroupSide = 8;

struct StampConstants {
    Sheet sheet;
    uint2 corner;
    uint2 unused;
};

struct SplatConstants {
    float2 texel_size;  // Of the stamps' texture.
    float max_pixels;   // A sprite whose bounds cover more is left to the hardware.
    uint unused;
};

struct ListConstants {
    uint blocks;
    uint3 unused;
};

// Light is added as fixed point, so the order of additions cannot matter.
static const float kSplatUnitsPerOne = 65536.0F;
static const uint kSplatWordsPerPixel = 3;
static const uint kPixelsPerOverflowWord = 8;  // Four bits each, of which a channel has one.

inline float first_stamp_level(float last_level) {
    return max(last_level + 1 - kStampLevels, 0.0F);
}

BULTI_SHARED_END

#endif
