#pragma once

#include "gpu/swap_chain.h"
#include "gpu/vulkan/native_device.h"

#include <array>

namespace bulti::gpu::vulkan {

/// The instance extension of each WindowSystem, in its order.
constexpr std::array kSurfaceExtensions{"VK_KHR_xlib_surface", "VK_KHR_win32_surface"};

/// The caller destroys it.
[[nodiscard]] Result<VkSurfaceKHR> make_surface(const HostDevice& host, const NativeWindow& window);

}  // namespace bulti::gpu::vulkan
