// What a host's own shaders read or write. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_SHADERS_EXCHANGED_TYPES_H
#define BULTI_EFFECTS_SHADERS_EXCHANGED_TYPES_H

#include "gpu/hlsl_types.h"

BULTI_SHARED_BEGIN

// A triangle that particles are born on.
struct SurfaceTriangle {
    float3 a;
    float area_so_far;  // Of this triangle and all before it.
    float3 b;
    uint count;  // Of all the triangles; read from the first only.
    float3 c;
    uint unused;
};

struct ParticleLight {
    float3 position;
    float range;
    float3 intensity;  // Candela, for each of red, green and blue.
    uint unused;
};

// The depths that hold lit particles are a bit for each of so many steps.
static const uint kLitDepthSteps = 4096;

BULTI_SHARED_END

#endif
