#pragma once

#include "gpu/apis.h"

namespace bulti::gpu {

/// Of all in the request that can change its result. Another build may give another.
[[nodiscard]] std::uint64_t content_hash(const ShaderRequest& request);

/// Compiles HLSL for `api`, and remembers each result by the content of its request.
[[nodiscard]] Result<std::unique_ptr<ShaderProvider>> make_shader_compiler(Api api);

}  // namespace bulti::gpu
