// The C calls that make and end a System.
#include "c/boundary.h"

#include <bit>

namespace bulti::c {
namespace {

template <typename Host>
Result<void> attach_to(std::uint32_t version, const Host& host, bool on_d3d12,
                       const BultiOptions* options, BultiSystem** system) {
    *system = nullptr;
    if (version != BULTI_C_VERSION) {
        return fail(version > BULTI_C_VERSION ? Code::NewerFormat : Code::BadValue,
                    "this library does not know that version of bulti_c.h",
                    "pass BULTI_C_VERSION, and use a library at least as new as the header");
    }
    fx::Options own;
    if (options != nullptr) {
        own = {.effect_budget =
                   options->effect_budget != 0 ? options->effect_budget : own.effect_budget,
               .drawing_budget =
                   options->drawing_budget != 0 ? options->drawing_budget : own.drawing_budget,
               .left_handed = options->left_handed,
               .z_up = options->z_up};
    }
    BULTI_TRY_ASSIGN(fx::System attached, fx::attach(host, own));
    *system = new BultiSystem{std::move(attached), on_d3d12};
    return {};
}

}  // namespace
}  // namespace bulti::c

#ifdef BULTI_HAS_VULKAN

BultiVulkanRequirements bulti_vulkan_requirements() {
    const bulti::fx::VulkanRequirements own = bulti::fx::vulkan_requirements();
    return {own.api_version, own.queue, own.extensions.data(),
            static_cast<uint32_t>(own.extensions.size())};
}

void bulti_add_vulkan_features(VkPhysicalDeviceFeatures* features) {
    using Flags = std::array<VkBool32, sizeof(VkPhysicalDeviceFeatures) / sizeof(VkBool32)>;
    if (features != nullptr) {
        const Flags needed = std::bit_cast<Flags>(bulti::fx::vulkan_requirements().features);
        Flags flags = std::bit_cast<Flags>(*features);
        for (std::size_t index = 0; index < flags.size(); ++index) {
            flags[index] |= needed[index];
        }
        *features = std::bit_cast<VkPhysicalDeviceFeatures>(flags);
    }
}

BultiCode bulti_attach_vulkan(uint32_t version, const BultiVulkanHost* host,
                              const BultiOptions* options, BultiSystem** system) {
    return bulti::c::call({host, static_cast<const void*>(system)}, [&] {
        const bulti::fx::VulkanHost own{
            .get_instance_proc_addr = host->get_instance_proc_addr,
            .instance = host->instance,
            .physical_device = host->physical_device,
            .device = host->device,
            .features = host->features,
            .api_version = host->api_version != 0 ? host->api_version : VK_API_VERSION_1_1,
            .debug_utils = host->debug_utils,
            .pipeline_cache = host->pipeline_cache};
        return bulti::c::attach_to(version, own, false, options, system);
    });
}

#endif

#ifdef BULTI_HAS_D3D12

BultiD3d12Requirements bulti_d3d12_requirements() {
    const bulti::fx::D3d12Requirements own = bulti::fx::d3d12_requirements();
    return {own.feature_level, own.views, own.samplers};
}

BultiCode bulti_attach_d3d12(uint32_t version, const BultiD3d12Host* host,
                             const BultiOptions* options, BultiSystem** system) {
    return bulti::c::call({host, static_cast<const void*>(system)}, [&] {
        const bulti::fx::D3d12Host own{
            .device = host->device,
            .views = {host->views.heap, host->views.first, host->views.count},
            .samplers = {host->samplers.heap, host->samplers.first, host->samplers.count}};
        return bulti::c::attach_to(version, own, true, options, system);
    });
}

#endif

void bulti_detach(BultiSystem* system) {
    delete system;
}
