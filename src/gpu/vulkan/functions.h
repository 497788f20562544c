// Vulkan's functions, in a table for each instance and device. Bulti links to no loader and has no
// global function pointers, so it cannot collide with those of a host.
#pragma once

#include "core/result.h"

#ifndef VK_NO_PROTOTYPES
#define VK_NO_PROTOTYPES
#endif
#include <vulkan/vulkan_core.h>

// All of these are in Vulkan 1.1.
#define BULTI_VULKAN_INSTANCE_FUNCTIONS(X)      \
    X(vkCreateDevice)                           \
    X(vkDestroyInstance)                        \
    X(vkEnumerateDeviceExtensionProperties)     \
    X(vkEnumeratePhysicalDevices)               \
    X(vkGetDeviceProcAddr)                      \
    X(vkGetPhysicalDeviceFeatures2)             \
    X(vkGetPhysicalDeviceFormatProperties)      \
    X(vkGetPhysicalDeviceImageFormatProperties) \
    X(vkGetPhysicalDeviceMemoryProperties)      \
    X(vkGetPhysicalDeviceProperties2)           \
    X(vkGetPhysicalDeviceQueueFamilyProperties)

#define BULTI_VULKAN_DEVICE_FUNCTIONS(X) \
    X(vkAllocateCommandBuffers)          \
    X(vkAllocateDescriptorSets)          \
    X(vkAllocateMemory)                  \
    X(vkBeginCommandBuffer)              \
    X(vkBindBufferMemory)                \
    X(vkBindImageMemory)                 \
    X(vkCmdBeginRenderPass)              \
    X(vkCmdBindDescriptorSets)           \
    X(vkCmdBindIndexBuffer)              \
    X(vkCmdBindPipeline)                 \
    X(vkCmdBindVertexBuffers)            \
    X(vkCmdCopyBuffer)                   \
    X(vkCmdCopyBufferToImage)            \
    X(vkCmdCopyImage)                    \
    X(vkCmdCopyImageToBuffer)            \
    X(vkCmdDispatch)                     \
    X(vkCmdDispatchIndirect)             \
    X(vkCmdDraw)                         \
    X(vkCmdDrawIndexed)                  \
    X(vkCmdDrawIndexedIndirect)          \
    X(vkCmdDrawIndirect)                 \
    X(vkCmdEndRenderPass)                \
    X(vkCmdFillBuffer)                   \
    X(vkCmdPipelineBarrier)              \
    X(vkCmdResetQueryPool)               \
    X(vkCmdSetScissor)                   \
    X(vkCmdSetViewport)                  \
    X(vkCmdWriteTimestamp)               \
    X(vkCreateBuffer)                    \
    X(vkCreateCommandPool)               \
    X(vkCreateComputePipelines)          \
    X(vkCreateDescriptorPool)            \
    X(vkCreateDescriptorSetLayout)       \
    X(vkCreateFence)                     \
    X(vkCreateFramebuffer)               \
    X(vkCreateGraphicsPipelines)         \
    X(vkCreateImage)                     \
    X(vkCreateImageView)                 \
    X(vkCreatePipelineCache)             \
    X(vkCreatePipelineLayout)            \
    X(vkCreateQueryPool)                 \
    X(vkCreateRenderPass)                \
    X(vkCreateSampler)                   \
    X(vkCreateSemaphore)                 \
    X(vkCreateShaderModule)              \
    X(vkDestroyBuffer)                   \
    X(vkDestroyCommandPool)              \
    X(vkDestroyDescriptorPool)           \
    X(vkDestroyDescriptorSetLayout)      \
    X(vkDestroyDevice)                   \
    X(vkDestroyFence)                    \
    X(vkDestroyFramebuffer)              \
    X(vkDestroyImage)                    \
    X(vkDestroyImageView)                \
    X(vkDestroyPipeline)                 \
    X(vkDestroyPipelineCache)            \
    X(vkDestroyPipelineLayout)           \
    X(vkDestroyQueryPool)                \
    X(vkDestroyRenderPass)               \
    X(vkDestroySampler)                  \
    X(vkDestroySemaphore)                \
    X(vkDestroyShaderModule)             \
    X(vkDeviceWaitIdle)                  \
    X(vkEndCommandBuffer)                \
    X(vkFreeMemory)                      \
    X(vkGetBufferMemoryRequirements)     \
    X(vkGetDeviceQueue)                  \
    X(vkGetImageMemoryRequirements)      \
    X(vkGetPipelineCacheData)            \
    X(vkGetQueryPoolResults)             \
    X(vkMapMemory)                       \
    X(vkQueueSubmit)                     \
    X(vkResetCommandPool)                \
    X(vkResetDescriptorPool)             \
    X(vkResetFences)                     \
    X(vkUpdateDescriptorSets)            \
    X(vkWaitForFences)

// Null without VK_EXT_debug_utils.
#define BULTI_VULKAN_DEBUG_FUNCTIONS(X) \
    X(vkCmdBeginDebugUtilsLabelEXT)     \
    X(vkCmdEndDebugUtilsLabelEXT)       \
    X(vkCreateDebugUtilsMessengerEXT)   \
    X(vkDestroyDebugUtilsMessengerEXT)  \
    X(vkSetDebugUtilsObjectNameEXT)

// Null without VK_EXT_transform_feedback.
#define BULTI_VULKAN_STREAM_FUNCTIONS(X)    \
    X(vkCmdBeginTransformFeedbackEXT)       \
    X(vkCmdBindTransformFeedbackBuffersEXT) \
    X(vkCmdEndTransformFeedbackEXT)

// Null without VK_KHR_surface and VK_KHR_swapchain.
#define BULTI_VULKAN_WINDOW_FUNCTIONS(X)         \
    X(vkAcquireNextImageKHR)                     \
    X(vkCreateSwapchainKHR)                      \
    X(vkDestroySurfaceKHR)                       \
    X(vkDestroySwapchainKHR)                     \
    X(vkGetPhysicalDeviceSurfaceCapabilitiesKHR) \
    X(vkGetPhysicalDeviceSurfaceFormatsKHR)      \
    X(vkGetPhysicalDeviceSurfacePresentModesKHR) \
    X(vkGetPhysicalDeviceSurfaceSupportKHR)      \
    X(vkGetSwapchainImagesKHR)                   \
    X(vkQueuePresentKHR)

namespace bulti::gpu::vulkan {

struct Functions {
    // NOLINTBEGIN(readability-identifier-naming): they keep Vulkan's names.
#define BULTI_DECLARE(name) PFN_##name name = nullptr;
    BULTI_VULKAN_INSTANCE_FUNCTIONS(BULTI_DECLARE)
    BULTI_VULKAN_DEVICE_FUNCTIONS(BULTI_DECLARE)
    BULTI_VULKAN_DEBUG_FUNCTIONS(BULTI_DECLARE)
    BULTI_VULKAN_STREAM_FUNCTIONS(BULTI_DECLARE)
    BULTI_VULKAN_WINDOW_FUNCTIONS(BULTI_DECLARE)
#undef BULTI_DECLARE
    // NOLINTEND(readability-identifier-naming)

    [[nodiscard]] Result<void> load_instance(PFN_vkGetInstanceProcAddr find, VkInstance instance,
                                             bool debug_utils);
    /// After load_instance().
    [[nodiscard]] Result<void> load_device(VkDevice device);
    [[nodiscard]] Result<void> load_stream_output(VkDevice device);
    [[nodiscard]] Result<void> load_windows(PFN_vkGetInstanceProcAddr find, VkInstance instance);
};

/// Calls a Vulkan function that lists things twice: for their number, then for them.
template <typename Item, typename Function, typename... Arguments>
std::vector<Item> enumerate(Function function, Arguments... arguments) {
    std::uint32_t count = 0;
    function(arguments..., &count, nullptr);
    std::vector<Item> items(count);
    if (count > 0) {
        function(arguments..., &count, items.data());
        items.resize(count);
    }
    return items;
}

/// The error for a failed call. `action` completes "cannot ...", and `name` follows it.
[[nodiscard]] Result<void> check(VkResult result, std::string_view action,
                                 std::string_view name = {});

}  // namespace bulti::gpu::vulkan
