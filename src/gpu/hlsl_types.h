// Lets one header declare structs, constants and small functions for both C++ and HLSL.
//
// A shared struct has one layout in C++, in a constant buffer and in a structured buffer, under
// every compiler, if it is made of whole 16-byte rows and no vector crosses a row.
#ifndef BULTI_GPU_HLSL_TYPES_H
#define BULTI_GPU_HLSL_TYPES_H

#ifdef __cplusplus

#include "core/math.h"

#include <cstdint>

namespace bulti::hlsl {
using glm::max;
using glm::min;
using uint = std::uint32_t;
using uint2 = glm::uvec2;
using uint3 = glm::uvec3;
using uint4 = glm::uvec4;
using float2 = glm::vec2;
using float3 = glm::vec3;
using float4 = glm::vec4;
using float4x4 = glm::mat4;  // Column-major on both sides: HLSL writes mul(matrix, vector).
}  // namespace bulti::hlsl

#define BULTI_SHARED_BEGIN namespace bulti::hlsl {
#define BULTI_SHARED_END }

#else

#define BULTI_SHARED_BEGIN
#define BULTI_SHARED_END

#endif
#endif
