// A VkDevice with its functions and limits, and ownership of the objects made on it.
#pragma once

#include "gpu/device.h"
#include "gpu/vulkan/functions.h"

namespace bulti::gpu::vulkan {

/// A device that someone else has made, and what they enabled on it.
struct HostDevice {
    PFN_vkGetInstanceProcAddr get_instance_proc_addr = nullptr;
    VkInstance instance = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    std::uint32_t api_version = VK_API_VERSION_1_1;  ///< The instance's; 1.1 or later.
    VkPhysicalDeviceFeatures features{};
    bool scalar_block_layout = false;
    bool transform_feedback = false;  ///< VK_EXT_transform_feedback and its main feature.
    bool swap_chains = false;         ///< VK_KHR_surface and VK_KHR_swapchain.
    bool debug_utils = false;  ///< The instance has VK_EXT_debug_utils, for names and labels.
    VkPipelineCache pipeline_cache = VK_NULL_HANDLE;
};

template <typename Handle>
using Destroyer = void(VKAPI_PTR*)(VkDevice, Handle, const VkAllocationCallbacks*);

/// Destroys its Vulkan object when it goes out of scope.
template <typename Handle>
class Unique {
public:
    Unique() = default;
    Unique(VkDevice device, Handle handle, Destroyer<Handle> destroy)
        : device_(device), handle_(handle), destroy_(destroy) {}
    Unique(Unique&& other) noexcept { *this = std::move(other); }
    Unique& operator=(Unique&& other) noexcept {
        std::swap(device_, other.device_);
        std::swap(handle_, other.handle_);
        std::swap(destroy_, other.destroy_);
        return *this;
    }
    ~Unique() {
        if (destroy_ != nullptr) {
            destroy_(device_, handle_, nullptr);
        }
    }

    [[nodiscard]] const Handle& operator*() const { return handle_; }

private:
    VkDevice device_ = VK_NULL_HANDLE;
    Handle handle_ = VK_NULL_HANDLE;
    Destroyer<Handle> destroy_ = nullptr;
};

/// What a physical device is and what its limits are.
struct Properties {
    DeviceInfo info;
    std::uint32_t api_version = 0;  ///< The lower of the instance's and the device's.
    VkPhysicalDeviceLimits limits{};
    VkDeviceSize max_allocation_size = 0;
};

[[nodiscard]] Properties query_properties(const Functions& functions, const HostDevice& host);

struct NativeDevice : Functions {
    HostDevice host;
    Properties properties;

    [[nodiscard]] static Result<NativeDevice> load(const HostDevice& host);

    /// Calls a vkCreate function. `action` and `name` are as for check().
    template <typename Info, typename Handle>
    [[nodiscard]] Result<Unique<Handle>> create(
        VkResult(VKAPI_PTR* creator)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
        Destroyer<Handle> destroyer, const Info& info, std::string_view action,
        std::string_view name = {}) const {
        Handle handle = VK_NULL_HANDLE;
        BULTI_TRY(check(creator(host.device, &info, nullptr, &handle), action, name));
        return Unique<Handle>(host.device, handle, destroyer);
    }

    /// Names the object in debuggers and validation messages.
    template <typename Handle>
    void set_name(VkObjectType type, Handle handle, std::string_view name) const {
        if (vkSetDebugUtilsObjectNameEXT == nullptr) {
            return;
        }
        const std::string terminated(name);
        const VkDebugUtilsObjectNameInfoEXT info{
            .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
            .objectType = type,
            .objectHandle = reinterpret_cast<std::uint64_t>(handle),
            .pObjectName = terminated.c_str()};
        vkSetDebugUtilsObjectNameEXT(host.device, &info);
    }
};

/// The length of a container, as Vulkan's structs hold it.
template <typename Container>
[[nodiscard]] std::uint32_t count_of(const Container& container) {
    return static_cast<std::uint32_t>(container.size());
}

}  // namespace bulti::gpu::vulkan
