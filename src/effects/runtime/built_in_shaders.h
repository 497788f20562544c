// The bytecode of every general shader, which the build compiles into the library.
#pragma once

#include "effects/runtime/shader_table.h"

namespace bulti::effects {

struct BuiltInShader {
    gpu::Api api = gpu::Api::Vulkan;
    ShaderVariant variant;
    std::span<const std::uint32_t> bytecode;
    std::span<const gpu::ShaderBinding> bindings;
    bool needs_scalar_layout = false;
};

/// For each API of this build. Its definition is written by build_shaders.cpp.
[[nodiscard]] std::span<const BuiltInShader> built_in_shaders();

}  // namespace bulti::effects
