// The real Vulkan loader, except that calls fail from the one that the environment numbers on:
// BULTI_LOSE_AT for vkQueueSubmit, and BULTI_EXHAUST_AT for vkAllocateMemory. With
// BULTI_DIE_WRITING, a write past the limit on file size kills the tool, which otherwise ignores
// that signal.
#define VK_NO_PROTOTYPES
#include <dlfcn.h>
#include <vulkan/vulkan_core.h>

#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <string_view>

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
    return std::string_view(name) == "vkGetDeviceProcAddr"
               ? stand_in(look_up_on_device, real_device_lookup, found)
               : found;
}
