#pragma once

#include "gpu/shader.h"

namespace bulti::gpu::d3d12 {

/// Runs FXC. Errors give the file and line as the request has them.
[[nodiscard]] Result<std::vector<std::byte>> translate_hlsl(const ShaderRequest& request);

}  // namespace bulti::gpu::d3d12
