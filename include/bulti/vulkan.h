// Attaches Bulti's effects to your Vulkan device.
#pragma once

#include <bulti/effects.h>

#include <vulkan/vulkan_core.h>

namespace bulti::fx {

/// What to ask for before you create your instance and device.
struct VulkanRequirements {
    std::uint32_t api_version = VK_API_VERSION_1_1;
    VkQueueFlags queue = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    VkPhysicalDeviceFeatures features{};
    std::span<const char* const> extensions{};  ///< Of the device.
};

[[nodiscard]] VulkanRequirements vulkan_requirements();

struct VulkanHost {
    PFN_vkGetInstanceProcAddr get_instance_proc_addr = nullptr;
    VkInstance instance = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    VkPhysicalDeviceFeatures features{};             ///< Those that you enabled.
    std::uint32_t api_version = VK_API_VERSION_1_1;  ///< That of your instance.
    bool debug_utils = false;  ///< You enabled VK_EXT_debug_utils, so Bulti can name its objects.
    /// Optional. It makes System::warm_up() quicker from the second run on.
    VkPipelineCache pipeline_cache = VK_NULL_HANDLE;
};

/// The device must outlive the System.
[[nodiscard]] Result<System> attach(const VulkanHost& host, const Options& options = {});

}  // namespace bulti::fx
