#pragma once

#include "gpu/shader.h"

namespace bulti::gpu::d3d12 {

/// The registers that the bytecode uses, in the order of binding_number(). Refuses what the device
/// layer cannot bind.
[[nodiscard]] Result<std::vector<ShaderBinding>> reflect_bindings(
    std::span<const std::byte> bytecode);

}  // namespace bulti::gpu::d3d12
