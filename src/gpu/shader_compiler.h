#pragma once

#include "gpu/shader.h"

namespace bulti::gpu {

/// Compiles HLSL for `api`, and remembers each result by the content of its request.
[[nodiscard]] Result<std::unique_ptr<ShaderProvider>> make_shader_compiler(Api api);

}  // namespace bulti::gpu
