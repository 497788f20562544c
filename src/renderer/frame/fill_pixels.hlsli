// Runs the pixel shader PIXEL_FUNCTION as a kernel; see fill_pixels.h. ON_SURFACES: only where the
// depth buffer has one. INTO_ARRAY: the target is a layer of one.
#ifdef PIXEL_FUNCTION

#include "renderer/frame/shader_types.h"

Texture2D<float> fill_surfaces : register(t30);
StructuredBuffer<FillConstants> fill_constants : register(t31);
#ifdef INTO_ARRAY
RWTexture2DArray<float4> fill_target : register(u0);
#define FILL_TEXEL(pixel) uint3(pixel, 0)
#else
RWTexture2D<float4> fill_target : register(u0);
#define FILL_TEXEL(pixel) pixel
#endif

[numthreads(kFillGroupSide, kFillGroupSide, 1)]
void fill_pixels(uint3 id : SV_DispatchThreadID) {
    FillConstants fill = fill_constants[0];
    uint2 pixel = fill.written.xy + id.xy;
    bool is_filled = all(pixel >= fill.filled.xy) && all(pixel < fill.filled.zw);
#ifdef ON_SURFACES
    is_filled = is_filled && fill_surfaces.Load(int3(min(pixel, fill.filled.zw - 1), 0)) > 0.0;
#endif
    float4 color = fill.clear;
    [branch] if (is_filled) {
        color = PIXEL_FUNCTION(float4(pixel + 0.5, 0.0, 1.0));
    }
    if (is_filled || (fill.clears != 0 && all(pixel < fill.written.zw))) {
        fill_target[FILL_TEXEL(pixel)] = color;
    }
}

#endif
