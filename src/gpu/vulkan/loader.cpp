#include "gpu/vulkan/loader.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <dlfcn.h>

#include <cstdlib>
#endif

namespace bulti::gpu::vulkan {
namespace {

#ifdef _WIN32

PFN_vkVoidFunction find_entry_point() {
    const HMODULE library = LoadLibraryW(L"vulkan-1.dll");
    return library != nullptr ? reinterpret_cast<PFN_vkVoidFunction>(
                                    GetProcAddress(library, "vkGetInstanceProcAddr"))
                              : nullptr;
}

#else

PFN_vkVoidFunction find_entry_point() {
    // Mesa's device-select layer asks Wayland for the desktop's GPU, and with no desktop session
    // that prints errors. The layer only reorders devices, and Bulti ranks them itself.
    if (std::getenv("XDG_RUNTIME_DIR") == nullptr) {
        setenv("NODEVICE_SELECT", "1", 0);
    }
#ifdef __APPLE__
    constexpr const char* kLoader = "libvulkan.1.dylib";
#else
    constexpr const char* kLoader = "libvulkan.so.1";
#endif
    void* const library = dlopen(kLoader, RTLD_NOW | RTLD_LOCAL);
    return library != nullptr
               ? reinterpret_cast<PFN_vkVoidFunction>(dlsym(library, "vkGetInstanceProcAddr"))
               : nullptr;
}

#endif

}  // namespace

Result<PFN_vkGetInstanceProcAddr> open_loader() {
    static const PFN_vkVoidFunction entry_point = find_entry_point();
    if (entry_point == nullptr) {
        return fail(Code::NoDevice, "the Vulkan loader is not installed", kInstallDriverHint);
    }
    return reinterpret_cast<PFN_vkGetInstanceProcAddr>(entry_point);
}

}  // namespace bulti::gpu::vulkan
