// The one place that calls glslang. bindings.cpp and tight_layout.cpp correct what it emits.
#pragma once

#include "gpu/shader.h"

namespace bulti::gpu::vulkan {

/// SPIR-V that is not legalised yet. Its entry point is "main", and each resource's binding number
/// is the N of its register.
[[nodiscard]] Result<std::vector<std::uint32_t>> translate_hlsl(const ShaderRequest& request);

}  // namespace bulti::gpu::vulkan
