#pragma once

#include "gpu/shader.h"

namespace bulti::gpu::d3d12 {

/// HLSL to DXBC of shader model 5.1, by the d3dcompiler_47.dll that is part of Windows.
[[nodiscard]] Result<Shader> compile(const ShaderRequest& request);

}  // namespace bulti::gpu::d3d12
