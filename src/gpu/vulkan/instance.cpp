#include "gpu/vulkan/instance.h"

#include "core/assert.h"
#include "gpu/vulkan/loader.h"
#include "gpu/vulkan/surface.h"

#include <fmt/format.h>
#include <vulkan/vulkan_beta.h>

#include <algorithm>

namespace bulti::gpu::vulkan {
namespace {

constexpr const char* kValidationLayer = "VK_LAYER_KHRONOS_validation";

/// The headers name it only for a build that turns on every provisional extension.
constexpr auto kPortabilityFeaturesType = static_cast<VkStructureType>(1000163000);

/// What Bulti's shaders and pipelines can make use of. Each is enabled where the device has it.
constexpr std::array kWantedFeatures{
    &VkPhysicalDeviceFeatures::depthClamp,
    &VkPhysicalDeviceFeatures::fillModeNonSolid,
    &VkPhysicalDeviceFeatures::fragmentStoresAndAtomics,
    &VkPhysicalDeviceFeatures::fullDrawIndexUint32,
    &VkPhysicalDeviceFeatures::geometryShader,
    &VkPhysicalDeviceFeatures::multiViewport,
    &VkPhysicalDeviceFeatures::samplerAnisotropy,
    &VkPhysicalDeviceFeatures::shaderClipDistance,
    &VkPhysicalDeviceFeatures::shaderCullDistance,
    &VkPhysicalDeviceFeatures::shaderImageGatherExtended,
    &VkPhysicalDeviceFeatures::shaderStorageImageExtendedFormats,
    &VkPhysicalDeviceFeatures::shaderStorageImageWriteWithoutFormat,
    &VkPhysicalDeviceFeatures::tessellationShader,
    &VkPhysicalDeviceFeatures::vertexPipelineStoresAndAtomics,
};

bool offers(const std::vector<VkExtensionProperties>& offered, std::string_view extension) {
    return std::ranges::any_of(offered, [&](const VkExtensionProperties& entry) {
        return extension == entry.extensionName;
    });
}

/// The instance extensions to enable, which are also noted in `host`.
std::vector<const char*> choose_extensions(HostDevice& host, bool validate, bool presents) {
    const auto list = reinterpret_cast<PFN_vkEnumerateInstanceExtensionProperties>(
        host.get_instance_proc_addr(VK_NULL_HANDLE, "vkEnumerateInstanceExtensionProperties"));
    const std::vector<VkExtensionProperties> offered =
        enumerate<VkExtensionProperties>(list, nullptr);
    host.debug_utils = validate || offers(offered, VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    host.swap_chains = presents && offers(offered, VK_KHR_SURFACE_EXTENSION_NAME);
    std::vector<const char*> extensions;
    if (host.debug_utils) {
        extensions.push_back(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    }
    if (validate) {
        extensions.push_back(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME);
    }
    // Without it, the loader hides drivers that stand on another API, such as MoltenVK.
    if (offers(offered, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
        extensions.push_back(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    }
    if (host.swap_chains) {
        extensions.push_back(VK_KHR_SURFACE_EXTENSION_NAME);
        for (const char* const extension : kSurfaceExtensions) {
            if (offers(offered, extension)) {
                extensions.push_back(extension);
            }
        }
    }
    return extensions;
}

VkInstanceCreateFlags flags_for(const std::vector<const char*>& extensions) {
    constexpr std::string_view kPortability = VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
    if (std::ranges::any_of(extensions, [&](const char* name) { return name == kPortability; })) {
        return VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
    }
    return 0;
}

VKAPI_ATTR VkBool32 VKAPI_CALL pass_on_message(VkDebugUtilsMessageSeverityFlagBitsEXT,
                                               VkDebugUtilsMessageTypeFlagsEXT,
                                               const VkDebugUtilsMessengerCallbackDataEXT* data,
                                               void* listener) {
    (*static_cast<Instance::Listener*>(listener))(data->pMessage);
    return VK_FALSE;
}

}  // namespace

Result<std::unique_ptr<Instance>> Instance::create(Listener listener, std::uint32_t api_version,
                                                   bool presents) {
    auto instance = std::make_unique<Instance>(std::move(listener));
    BULTI_TRY(instance->start(api_version, presents));
    return instance;
}

Instance::~Instance() {
    if (host_.device != VK_NULL_HANDLE && functions_.vkDestroyDevice != nullptr) {
        functions_.vkDestroyDevice(host_.device, nullptr);
    }
    if (messenger_ != VK_NULL_HANDLE) {
        functions_.vkDestroyDebugUtilsMessengerEXT(host_.instance, messenger_, nullptr);
    }
    if (functions_.vkDestroyInstance != nullptr) {
        functions_.vkDestroyInstance(host_.instance, nullptr);
    }
}

Result<void> Instance::start(std::uint32_t api_version, bool presents) {
    BULTI_TRY_ASSIGN(const PFN_vkGetInstanceProcAddr find, open_loader());
    const bool validate = static_cast<bool>(listener_);
    host_.get_instance_proc_addr = find;
    host_.api_version = api_version;
    const std::vector<const char*> extensions = choose_extensions(host_, validate, presents);
    // The layer's cache of checked shaders is a file that would outlive the run.
    const VkValidationFeatureEnableEXT on =
        VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeatureDisableEXT off =
        VK_VALIDATION_FEATURE_DISABLE_SHADER_VALIDATION_CACHE_EXT;
    const VkValidationFeaturesEXT validation{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                             .enabledValidationFeatureCount = 1,
                                             .pEnabledValidationFeatures = &on,
                                             .disabledValidationFeatureCount = 1,
                                             .pDisabledValidationFeatures = &off};
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                        .pEngineName = "Bulti",
                                        .apiVersion = api_version};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pNext = validate ? &validation : nullptr,
                                    .flags = flags_for(extensions),
                                    .pApplicationInfo = &application,
                                    .enabledLayerCount = validate ? 1U : 0U,
                                    .ppEnabledLayerNames = &kValidationLayer,
                                    .enabledExtensionCount = count_of(extensions),
                                    .ppEnabledExtensionNames = extensions.data()};
    const auto create_instance =
        reinterpret_cast<PFN_vkCreateInstance>(find(VK_NULL_HANDLE, "vkCreateInstance"));
    const VkResult result = create_instance(&info, nullptr, &host_.instance);
    if (result == VK_ERROR_LAYER_NOT_PRESENT) {
        return fail(Code::NoDevice, "Vulkan's validation layer is not installed",
                    "install vulkan-validationlayers, or the Vulkan SDK");
    }
    if (result != VK_SUCCESS) {
        return fail(Code::NoDevice, "no working Vulkan driver was found", kInstallDriverHint);
    }
    BULTI_TRY(functions_.load_instance(find, host_.instance, host_.debug_utils));
    if (!validate) {
        return {};
    }
    const VkDebugUtilsMessengerCreateInfoEXT messenger{
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = pass_on_message,
        .pUserData = &listener_};
    return check(
        functions_.vkCreateDebugUtilsMessengerEXT(host_.instance, &messenger, nullptr, &messenger_),
        "listen to validation");
}

Result<std::vector<Adapter>> Instance::adapters() const {
    // Among devices of one type, the system's own order stands.
    const auto rank = [](const Adapter& adapter) { return adapter.properties.info.type; };
    std::vector<Adapter> usable;
    for (VkPhysicalDevice physical_device :
         enumerate<VkPhysicalDevice>(functions_.vkEnumeratePhysicalDevices, host_.instance)) {
        if (std::optional<Adapter> adapter = examine(physical_device)) {
            const auto place = std::ranges::upper_bound(usable, rank(*adapter), {}, rank);
            usable.insert(place, std::move(*adapter));
        }
    }
    if (usable.empty()) {
        return fail(Code::NoDevice, "no device has Vulkan 1.1 with graphics and compute",
                    kInstallDriverHint);
    }
    return usable;
}

std::optional<Adapter> Instance::examine(VkPhysicalDevice physical_device) const {
    Adapter adapter{.host = host_};
    adapter.host.physical_device = physical_device;
    const std::uint32_t version = query_properties(functions_, adapter.host).api_version;
    const std::vector<VkQueueFamilyProperties> families = enumerate<VkQueueFamilyProperties>(
        functions_.vkGetPhysicalDeviceQueueFamilyProperties, physical_device);
    const auto family = std::ranges::find_if(families, [](const VkQueueFamilyProperties& entry) {
        constexpr VkQueueFlags kNeeded = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
        return (entry.queueFlags & kNeeded) == kNeeded;
    });
    if (version < VK_API_VERSION_1_1 || family == families.end()) {
        return std::nullopt;
    }
    adapter.queue_family = static_cast<std::uint32_t>(family - families.begin());
    adapter.timestamp_bits = family->timestampValidBits;

    VkPhysicalDeviceScalarBlockLayoutFeatures scalar{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SCALAR_BLOCK_LAYOUT_FEATURES};
    const std::vector<VkExtensionProperties> extensions = enumerate<VkExtensionProperties>(
        functions_.vkEnumerateDeviceExtensionProperties, physical_device, nullptr);
    VkPhysicalDeviceTransformFeedbackFeaturesEXT feedback{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_FEATURES_EXT};
    VkPhysicalDeviceFeatures2 offered{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                      .pNext = version >= VK_API_VERSION_1_2 ? &scalar : nullptr};
    if (offers(extensions, VK_EXT_TRANSFORM_FEEDBACK_EXTENSION_NAME)) {
        feedback.pNext = std::exchange(offered.pNext, &feedback);
    }
    functions_.vkGetPhysicalDeviceFeatures2(physical_device, &offered);
    for (VkBool32 VkPhysicalDeviceFeatures::* const feature : kWantedFeatures) {
        adapter.host.features.*feature = offered.features.*feature;
    }
    adapter.host.scalar_block_layout = scalar.scalarBlockLayout == VK_TRUE;
    adapter.host.transform_feedback = feedback.transformFeedback == VK_TRUE;
    adapter.host.swap_chains =
        host_.swap_chains && offers(extensions, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    adapter.is_portability_subset = offers(extensions, VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
    adapter.properties = query_properties(functions_, adapter.host);
    return adapter;
}

Result<HostDevice> Instance::open(const Adapter& adapter, void* more_features) {
    BULTI_ASSERT(host_.device == VK_NULL_HANDLE, "an instance opens a second device");
    const float priority = 1.0F;
    const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                        .queueFamilyIndex = adapter.queue_family,
                                        .queueCount = 1,
                                        .pQueuePriorities = &priority};
    std::vector<const char*> extensions;
    VkPhysicalDeviceTransformFeedbackFeaturesEXT feedback{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_FEATURES_EXT,
        .transformFeedback = VK_TRUE};
    if (adapter.host.transform_feedback) {
        extensions.push_back(VK_EXT_TRANSFORM_FEEDBACK_EXTENSION_NAME);
        feedback.pNext = std::exchange(more_features, &feedback);
    }
    if (adapter.host.swap_chains) {
        extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    // Such a device lacks even what it could do, comparison samplers included, unless it is asked.
    VkPhysicalDevicePortabilitySubsetFeaturesKHR subset{.sType = kPortabilityFeaturesType};
    if (adapter.is_portability_subset) {
        VkPhysicalDeviceFeatures2 offered{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                          .pNext = &subset};
        functions_.vkGetPhysicalDeviceFeatures2(adapter.host.physical_device, &offered);
        extensions.push_back(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
        subset.pNext = std::exchange(more_features, &subset);
    }
    VkPhysicalDeviceScalarBlockLayoutFeatures scalar{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SCALAR_BLOCK_LAYOUT_FEATURES,
        .pNext = more_features,
        .scalarBlockLayout = VK_TRUE};
    const VkDeviceCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = adapter.host.scalar_block_layout ? &scalar : more_features,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
        .enabledExtensionCount = count_of(extensions),
        .ppEnabledExtensionNames = extensions.data(),
        .pEnabledFeatures = &adapter.host.features};
    HostDevice host = adapter.host;
    const VkResult result =
        functions_.vkCreateDevice(host.physical_device, &info, nullptr, &host.device);
    if (result != VK_SUCCESS) {
        return fail(Code::NoDevice,
                    fmt::format("could not open '{}': Vulkan error {}",
                                adapter.properties.info.name, static_cast<int>(result)),
                    "update its driver, or choose another device");
    }
    host_.device = host.device;
    BULTI_TRY(functions_.load_device(host.device));
    return host;
}

}  // namespace bulti::gpu::vulkan
