#pragma once

#include "gpu/shader.h"

namespace bulti::gpu::vulkan {

/// The vertex shader, made to write a point size of 1. Direct3D's points are always one pixel and
/// HLSL has no way to say so, but Vulkan rasterises points only if their size is written.
[[nodiscard]] ShaderPointer with_point_size(const Shader& vertex_shader);

}  // namespace bulti::gpu::vulkan
