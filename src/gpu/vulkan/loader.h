#pragma once

#include "gpu/vulkan/functions.h"

namespace bulti::gpu::vulkan {

/// What to do when there is no loader, or no driver behind it.
constexpr const char* kInstallDriverHint =
    "install a Vulkan driver; on Debian or Ubuntu, libvulkan1 and mesa-vulkan-drivers work even "
    "without a GPU";

/// Opens the system's Vulkan loader, which then stays open until the process ends.
[[nodiscard]] Result<PFN_vkGetInstanceProcAddr> open_loader();

}  // namespace bulti::gpu::vulkan
