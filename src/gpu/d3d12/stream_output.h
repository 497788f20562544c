#pragma once

#include "gpu/d3d12/com.h"
#include "gpu/shader.h"

namespace bulti::gpu::d3d12 {

struct StreamLayout {
    std::vector<D3D12_SO_DECLARATION_ENTRY> entries;  ///< Their names point into the bytecode.
    UINT stride = 0;
};

/// Captures each output of the shader that is not a system value. It reads the bytecode's output
/// signature itself, so that a program with stored shaders links no compiler.
///
/// A signature lists outputs by register, and FXC lets a small one fill a gap that an earlier one
/// left. So outputs that share a semantic name come in the order of their numbers.
[[nodiscard]] Result<StreamLayout> read_stream_layout(const Shader& shader);

}  // namespace bulti::gpu::d3d12
