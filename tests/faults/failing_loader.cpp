// The real Vulkan loader, except that calls fail from the one that the environment numbers on:
// BULTI_LOSE_AT for vkQueueSubmit, and BULTI_EXHAUST_AT for vkAllocateMemory. With
// BULTI_DIE_WRITING, a write past the limit on file size kills the tool, which otherwise ignores
// that signal. With BULTI_LEAST_DEVICE the device has no more than Vulkan promises in groups of
// threads and in formats, and with BULTI_PORTABILITY it is found and opened as MoltenVK's is.
#define VK_NO_PROTOTYPES
#include <dlfcn.h>
#include <vulkan/vulkan_core.h>

#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include <vector>

namespace {

PFN_vkGetDeviceProcAddr real_device_lookup = nullptr;
PFN_vkQueueSubmit real_submit = nullptr;
PFN_vkAllocateMemory real_allocate = nullptr;

bool has_reached(const char* variable, long call) {
    const char* first = std::getenv(variable);
    return first != nullptr && call >= std::strtol(first, nullptr, 10);
}

VkResult submit(VkQueue queue, std::uint32_t count, const VkSubmitInfo* submits, VkFence fence) {
    static long calls = 0;
    return has_reached("BULTI_LOSE_AT", ++calls) ? VK_ERROR_DEVICE_LOST
                                                 : real_submit(queue, count, submits, fence);
}

VkResult allocate(VkDevice device, const VkMemoryAllocateInfo* info,
                  const VkAllocationCallbacks* callbacks, VkDeviceMemory* memory) {
    static long calls = 0;
    return has_reached("BULTI_EXHAUST_AT", ++calls)
               ? VK_ERROR_OUT_OF_DEVICE_MEMORY
               : real_allocate(device, info, callbacks, memory);
}

PFN_vkGetPhysicalDeviceProperties2 real_properties = nullptr;
PFN_vkGetPhysicalDeviceFormatProperties real_format = nullptr;

void least_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties2* all) {
    real_properties(device, all);
    all->properties.limits.maxComputeWorkGroupInvocations = 128;
}

void least_format(VkPhysicalDevice device, VkFormat format, VkFormatProperties* properties) {
    real_format(device, format, properties);
    if (format == VK_FORMAT_R16G16B16A16_UNORM) {
        properties->optimalTilingFeatures = 0;
    } else if (format == VK_FORMAT_R32G32B32A32_SFLOAT) {
        properties->optimalTilingFeatures &= ~VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT;
    }
}

constexpr VkExtensionProperties kSubset{"VK_KHR_portability_subset", 1};
PFN_vkCreateInstance real_create_instance = nullptr;
PFN_vkEnumerateDeviceExtensionProperties real_extensions = nullptr;
PFN_vkCreateDevice real_create_device = nullptr;

VkResult create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* callbacks,
                         VkInstance* instance) {
    return (info->flags & VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR) == 0
               ? VK_ERROR_INCOMPATIBLE_DRIVER
               : real_create_instance(info, callbacks, instance);
}

VkResult list_extensions(VkPhysicalDevice device, const char* layer, std::uint32_t* count,
                         VkExtensionProperties* extensions) {
    const VkResult result = real_extensions(device, layer, count, extensions);
    if (extensions != nullptr) {
        extensions[*count] = kSubset;
    }
    ++*count;
    return result;
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info,
                       const VkAllocationCallbacks* callbacks, VkDevice* device) {
    std::vector<const char*> names(info->ppEnabledExtensionNames,
                                   info->ppEnabledExtensionNames + info->enabledExtensionCount);
    if (std::erase(names, std::string_view(kSubset.extensionName)) == 0) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    VkDeviceCreateInfo plain = *info;
    plain.enabledExtensionCount = static_cast<std::uint32_t>(names.size());
    plain.ppEnabledExtensionNames = names.data();
    return real_create_device(physical, &plain, callbacks, device);
}

template <typename Function>
PFN_vkVoidFunction stand_in(Function own, Function& real, PFN_vkVoidFunction found) {
    real = reinterpret_cast<Function>(found);
    return reinterpret_cast<PFN_vkVoidFunction>(own);
}

PFN_vkVoidFunction look_up_on_device(VkDevice device, const char* name) {
    const PFN_vkVoidFunction found = real_device_lookup(device, name);
    if (std::string_view(name) == "vkQueueSubmit") {
        return stand_in(submit, real_submit, found);
    }
    return std::string_view(name) == "vkAllocateMemory" ? stand_in(allocate, real_allocate, found)
                                                        : found;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char* name) {
    static const auto real_lookup = reinterpret_cast<PFN_vkGetInstanceProcAddr>(
        dlsym(dlopen(BULTI_VULKAN_LOADER, RTLD_NOW), "vkGetInstanceProcAddr"));
    if (std::getenv("BULTI_DIE_WRITING") != nullptr) {
        std::signal(SIGXFSZ, SIG_DFL);
    }
    const PFN_vkVoidFunction found = real_lookup(instance, name);
    const auto is = [name](const char* variable, std::string_view function) {
        return std::getenv(variable) != nullptr && name == function;
    };
    if (is("BULTI_LEAST_DEVICE", "vkGetPhysicalDeviceProperties2")) {
        return stand_in(least_properties, real_properties, found);
    }
    if (is("BULTI_LEAST_DEVICE", "vkGetPhysicalDeviceFormatProperties")) {
        return stand_in(least_format, real_format, found);
    }
    if (is("BULTI_PORTABILITY", "vkCreateInstance")) {
        return stand_in(create_instance, real_create_instance, found);
    }
    if (is("BULTI_PORTABILITY", "vkEnumerateDeviceExtensionProperties")) {
        return stand_in(list_extensions, real_extensions, found);
    }
    if (is("BULTI_PORTABILITY", "vkCreateDevice")) {
        return stand_in(create_device, real_create_device, found);
    }
    return std::string_view(name) == "vkGetDeviceProcAddr"
               ? stand_in(look_up_on_device, real_device_lookup, found)
               : found;
}
