// A Vulkan layer, for the tests under Wine, that reports lower limits on descriptor sets.
//
// For each Direct3D descriptor heap, however small, Wine lays out sets as large as the driver
// allows, and lavapipe clears all of them. That takes seconds for each device that a test opens.
#include <vulkan/vk_layer.h>

#include <algorithm>
#include <string_view>

namespace {

/// No heap of the tests may be larger. Those that Bulti makes for itself are of this size.
constexpr std::uint32_t kMostDescriptors = 1U << 15;

// Every instance has the same layers and drivers beneath this one.
PFN_vkGetInstanceProcAddr next_get_function = nullptr;
PFN_vkGetPhysicalDeviceProperties2 next_get_properties = nullptr;

void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties2* properties) {
    next_get_properties(device, properties);
    for (auto* part = static_cast<VkBaseOutStructure*>(properties->pNext); part != nullptr;
         part = part->pNext) {
        if (part->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_PROPERTIES) {
            auto& limits = *reinterpret_cast<VkPhysicalDeviceDescriptorIndexingProperties*>(part);
            for (std::uint32_t* limit : {&limits.maxDescriptorSetUpdateAfterBindUniformBuffers,
                                         &limits.maxDescriptorSetUpdateAfterBindStorageBuffers,
                                         &limits.maxDescriptorSetUpdateAfterBindSampledImages,
                                         &limits.maxDescriptorSetUpdateAfterBindStorageImages}) {
                *limit = std::min(*limit, kMostDescriptors);
            }
        }
    }
}

VkResult create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator,
                         VkInstance* instance) {
    auto* chain = static_cast<VkLayerInstanceCreateInfo*>(const_cast<void*>(info->pNext));
    while (chain->sType != VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO ||
           chain->function != VK_LAYER_LINK_INFO) {
        chain = static_cast<VkLayerInstanceCreateInfo*>(const_cast<void*>(chain->pNext));
    }
    next_get_function = chain->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    chain->u.pLayerInfo = chain->u.pLayerInfo->pNext;
    return reinterpret_cast<PFN_vkCreateInstance>(next_get_function(nullptr, "vkCreateInstance"))(
        info, allocator, instance);
}

PFN_vkVoidFunction get_function(VkInstance instance, const char* name) {
    if (std::string_view(name) == "vkCreateInstance") {
        return reinterpret_cast<PFN_vkVoidFunction>(create_instance);
    }
    const PFN_vkVoidFunction next =
        next_get_function != nullptr ? next_get_function(instance, name) : nullptr;
    if (next != nullptr && std::string_view(name).starts_with("vkGetPhysicalDeviceProperties2")) {
        next_get_properties = reinterpret_cast<PFN_vkGetPhysicalDeviceProperties2>(next);
        return reinterpret_cast<PFN_vkVoidFunction>(get_properties);
    }
    return next;
}

}  // namespace

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
VkResult vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface* layer) {
    layer->loaderLayerInterfaceVersion = 2;
    layer->pfnGetInstanceProcAddr = get_function;
    layer->pfnGetDeviceProcAddr = nullptr;
    layer->pfnGetPhysicalDeviceProcAddr = nullptr;
    return VK_SUCCESS;
}
