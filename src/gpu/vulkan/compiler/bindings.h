#pragma once

#include "gpu/shader.h"
#include "gpu/vulkan/spirv_module.h"

namespace bulti::gpu::vulkan {

/// Lists the module's resources by register, and gives each its binding_number(). A texture that
/// is only written loses the format that glslang guessed for it, so that it takes any.
[[nodiscard]] Result<std::vector<ShaderBinding>> assign_bindings(SpirvModule& spirv);

}  // namespace bulti::gpu::vulkan
