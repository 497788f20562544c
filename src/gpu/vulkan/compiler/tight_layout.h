#pragma once

#include "gpu/vulkan/spirv_module.h"

namespace bulti::gpu::vulkan {

/// glslang pads structured buffers as GLSL would, where Direct3D packs them as C does: a float3
/// takes 12 bytes. This rewrites their offsets and strides to Direct3D's.
void pack_structured_buffers(SpirvModule& spirv);

}  // namespace bulti::gpu::vulkan
