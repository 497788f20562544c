// What the G-buffer holds, beside depth.
//
//   albedo           8-bit sRGB   | red | green | blue | 1 where there is a surface |
//   normal_material  16-bit fixed | world normal, octahedral | roughness | metallic |
//   emission         half float   | red | green | blue | how much of the sky is hidden |
#ifndef BULTI_RENDERER_GBUFFER_HLSLI
#define BULTI_RENDERER_GBUFFER_HLSLI

#include "gpu/octahedral.hlsli"

#endif
