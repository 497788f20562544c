#pragma once

#include "gpu/shader.h"

namespace bulti::gpu::vulkan {

/// HLSL to valid SPIR-V for Vulkan 1.1 that sees memory as Direct3D does.
[[nodiscard]] Result<Shader> compile(const ShaderRequest& request);

}  // namespace bulti::gpu::vulkan
