#pragma once

#include "gpu/shader.h"

namespace bulti::gpu::vulkan {

/// The shader with its outputs marked for transform feedback. Direct3D says what to capture in
/// the pipeline, so HLSL has no words for it.
[[nodiscard]] Result<ShaderPointer> with_stream_output(const Shader& shader,
                                                       std::string_view pipeline);

}  // namespace bulti::gpu::vulkan
