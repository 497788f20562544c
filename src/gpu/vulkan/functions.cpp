#include "gpu/vulkan/functions.h"

#include "gpu/tracking/refusals.h"

#include <fmt/format.h>

namespace bulti::gpu::vulkan {
namespace {

/// Fills in function pointers, and remembers one that was missing.
template <typename Finder, typename Owner>
struct Loader {
    Finder find;
    Owner owner;
    const char* missing = nullptr;

    template <typename Function>
    void load(Function& function, const char* name) {
        function = reinterpret_cast<Function>(find(owner, name));
        missing = function == nullptr ? name : missing;
    }

    [[nodiscard]] Result<void> outcome() const {
        if (missing != nullptr) {
            return fail(Code::NoDevice, fmt::format("the Vulkan driver has no {}", missing),
                        "Bulti needs Vulkan 1.1 or later");
        }
        return {};
    }
};

}  // namespace

#define BULTI_LOAD(name) loader.load(name, #name);

Result<void> Functions::load_instance(PFN_vkGetInstanceProcAddr find, VkInstance instance,
                                      bool debug_utils) {
    Loader<PFN_vkGetInstanceProcAddr, VkInstance> loader{find, instance};
    BULTI_VULKAN_INSTANCE_FUNCTIONS(BULTI_LOAD)
    if (debug_utils) {
        BULTI_VULKAN_DEBUG_FUNCTIONS(BULTI_LOAD)
    }
    return loader.outcome();
}

Result<void> Functions::load_device(VkDevice device) {
    Loader<PFN_vkGetDeviceProcAddr, VkDevice> loader{vkGetDeviceProcAddr, device};
    BULTI_VULKAN_DEVICE_FUNCTIONS(BULTI_LOAD)
    return loader.outcome();
}

Result<void> Functions::load_stream_output(VkDevice device) {
    Loader<PFN_vkGetDeviceProcAddr, VkDevice> loader{vkGetDeviceProcAddr, device};
    BULTI_VULKAN_STREAM_FUNCTIONS(BULTI_LOAD)
    return loader.outcome();
}

Result<void> Functions::load_windows(PFN_vkGetInstanceProcAddr find, VkInstance instance) {
    Loader<PFN_vkGetInstanceProcAddr, VkInstance> loader{find, instance};
    BULTI_VULKAN_WINDOW_FUNCTIONS(BULTI_LOAD)
    return loader.outcome();
}

#undef BULTI_LOAD

Result<void> check(VkResult result, std::string_view action, std::string_view name) {
    if (result >= VK_SUCCESS) {
        return {};
    }
    const std::string what = failed_action(action, name);
    switch (result) {
        case VK_ERROR_OUT_OF_HOST_MEMORY:
        case VK_ERROR_OUT_OF_DEVICE_MEMORY:
        case VK_ERROR_OUT_OF_POOL_MEMORY:
        case VK_ERROR_TOO_MANY_OBJECTS:
            return out_of_memory(what);
        case VK_ERROR_DEVICE_LOST:
            return fail(Code::DeviceLost, what + ": the graphics device was lost",
                        "the driver crashed or a frame took too long; try a lighter scene");
        default:
            return fail(Code::DeviceError,
                        fmt::format("{}: Vulkan error {}", what, static_cast<int>(result)));
    }
}

}  // namespace bulti::gpu::vulkan
