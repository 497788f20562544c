// Holds a shader to the device's limits. A driver need not check them, and may crash past one.
#pragma once

#include "gpu/shader.h"
#include "gpu/vulkan/native_device.h"

namespace bulti::gpu::vulkan {

/// The error names the limit, and `pipeline`.
[[nodiscard]] Result<void> check_limits(const VkPhysicalDeviceLimits& limits, const Shader& shader,
                                        std::string_view pipeline);

}  // namespace bulti::gpu::vulkan
