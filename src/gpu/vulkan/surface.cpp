#include "gpu/vulkan/surface.h"

#include <fmt/format.h>

namespace bulti::gpu::vulkan {
namespace {

/// The layout that VkXlibSurfaceCreateInfoKHR and VkWin32SurfaceCreateInfoKHR share. Their own
/// headers would bring in those of each window system.
struct SurfaceInfo {
    VkStructureType type;
    const void* next;
    VkFlags flags;
    void* connection;
    std::uintptr_t window;
};

using SurfaceCreator = VkResult(VKAPI_PTR*)(VkInstance, const SurfaceInfo*,
                                            const VkAllocationCallbacks*, VkSurfaceKHR*);

}  // namespace

Result<VkSurfaceKHR> make_surface(const HostDevice& host, const NativeWindow& window) {
    constexpr std::array kCreators{"vkCreateXlibSurfaceKHR", "vkCreateWin32SurfaceKHR"};
    constexpr std::array kTypes{VK_STRUCTURE_TYPE_XLIB_SURFACE_CREATE_INFO_KHR,
                                VK_STRUCTURE_TYPE_WIN32_SURFACE_CREATE_INFO_KHR};
    const auto system = static_cast<std::size_t>(window.system);
    const auto create = reinterpret_cast<SurfaceCreator>(
        host.get_instance_proc_addr(host.instance, kCreators.at(system)));
    if (create == nullptr) {
        return fail(Code::NoDevice,
                    fmt::format("the Vulkan driver cannot draw in this window: it has no {}",
                                kSurfaceExtensions.at(system)));
    }
    const SurfaceInfo info{kTypes.at(system), nullptr, 0, window.connection, window.window};
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    BULTI_TRY(check(create(host.instance, &info, nullptr, &surface), "draw in the window"));
    return surface;
}

}  // namespace bulti::gpu::vulkan
