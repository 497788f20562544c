#include "gpu/vulkan/native_device.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::gpu::vulkan {
namespace {

DeviceType device_type(VkPhysicalDeviceType type) {
    switch (type) {
        case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
            return DeviceType::Discrete;
        case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
            return DeviceType::Integrated;
        case VK_PHYSICAL_DEVICE_TYPE_CPU:
            return DeviceType::Software;
        default:
            return DeviceType::Virtual;
    }
}

bool has_features(const Functions& functions, const HostDevice& host, VkFormat format,
                  VkFormatFeatureFlags features) {
    VkFormatProperties properties{};
    functions.vkGetPhysicalDeviceFormatProperties(host.physical_device, format, &properties);
    return (properties.optimalTilingFeatures & features) == features;
}

}  // namespace

Properties query_properties(const Functions& functions, const HostDevice& host) {
    VkPhysicalDeviceProperties2 all{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    functions.vkGetPhysicalDeviceProperties2(host.physical_device, &all);
    const std::uint32_t version = std::min(host.api_version, all.properties.apiVersion);

    VkPhysicalDeviceDriverProperties driver{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceMaintenance3Properties allocation{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES,
        .pNext = version >= VK_API_VERSION_1_2 ? &driver : nullptr};
    all.pNext = version >= VK_API_VERSION_1_1 ? &allocation : nullptr;
    functions.vkGetPhysicalDeviceProperties2(host.physical_device, &all);

    const VkPhysicalDeviceLimits& limits = all.properties.limits;
    const std::string api =
        fmt::format("Vulkan {}.{}", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version));
    const std::string_view driver_version = driver.driverInfo;
    return {
        .info = {.api = Api::Vulkan,
                 .type = device_type(all.properties.deviceType),
                 .name = all.properties.deviceName,
                 .driver =
                     driver_version.empty() ? api : fmt::format("{}, {}", driver_version, api),
                 .geometry_shaders = host.features.geometryShader == VK_TRUE,
                 .adjacency = host.features.geometryShader == VK_TRUE,
                 .stream_output = host.transform_feedback,
                 .tessellation = host.features.tessellationShader == VK_TRUE,
                 .wireframe = host.features.fillModeNonSolid == VK_TRUE,
                 .depth_clamp = host.features.depthClamp == VK_TRUE,
                 .timestamps = limits.timestampComputeAndGraphics == VK_TRUE,
                 .texture_writes = host.features.shaderStorageImageWriteWithoutFormat == VK_TRUE,
                 .rgba16_targets = has_features(functions, host, VK_FORMAT_R16G16B16A16_UNORM,
                                                VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT),
                 .rgba32_float_blending =
                     has_features(functions, host, VK_FORMAT_R32G32B32A32_SFLOAT,
                                  VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT |
                                      VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT),
                 .max_viewports = host.features.multiViewport == VK_TRUE ? kMaxViewports : 1,
                 .max_texture_size =
                     std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth,
                               limits.maxFramebufferHeight}),
                 .max_binding_size = limits.maxStorageBufferRange},
        .api_version = version,
        .limits = limits,
        .max_allocation_size = allocation.maxMemoryAllocationSize};
}

Result<NativeDevice> NativeDevice::load(const HostDevice& host) {
    if (host.get_instance_proc_addr == nullptr || host.instance == VK_NULL_HANDLE ||
        host.physical_device == VK_NULL_HANDLE || host.device == VK_NULL_HANDLE) {
        return fail(Code::BadValue, "the host's Vulkan device is not fully described",
                    "give vkGetInstanceProcAddr, the instance, the physical device and the device");
    }
    NativeDevice native;
    native.host = host;
    BULTI_TRY(native.load_instance(host.get_instance_proc_addr, host.instance, host.debug_utils));
    native.properties = query_properties(native, host);
    if (native.properties.api_version < VK_API_VERSION_1_1) {
        return fail(Code::NoDevice, "the host's device has only Vulkan 1.0",
                    "Bulti needs Vulkan 1.1 or later");
    }
    BULTI_TRY(native.load_device(host.device));
    if (host.transform_feedback) {
        BULTI_TRY(native.load_stream_output(host.device));
    }
    if (host.swap_chains) {
        BULTI_TRY(native.load_windows(host.get_instance_proc_addr, host.instance));
    }
    return native;
}

}  // namespace bulti::gpu::vulkan
