#include "effects/host/host.h"
#include "gpu/vulkan/formats.h"
#include "gpu/vulkan/resources.h"
#include "gpu/vulkan/wrapped_device.h"

#include <bulti/vulkan.h>

#include <bit>

namespace bulti::fx {
namespace {

class OnVulkan final : public Host {
public:
    explicit OnVulkan(std::unique_ptr<gpu::vulkan::WrappedDevice> wrapped)
        : wrapped_(std::move(wrapped)) {}

    gpu::TrackedDevice& device() override { return wrapped_->device(); }
    gpu::Recorder& recorder() override { return wrapped_->recorder(); }

    bool attach(Commands commands) override {
        if (commands.vulkan != nullptr) {
            wrapped_->attach(commands.vulkan);
        }
        return commands.vulkan != nullptr;
    }

    [[nodiscard]] std::uint32_t native_format(gpu::Format format) const override {
        return gpu::vulkan::to_vulkan(format);
    }

    std::uint64_t native_buffer(gpu::Buffer buffer) override {
        return std::bit_cast<std::uint64_t>(
            gpu::vulkan::handle_of(device().resolve(gpu::BufferView{buffer}).buffer));
    }

    Result<gpu::Owned<gpu::Texture>> wrap(const TextureInfo& texture,
                                          const gpu::TextureDesc& desc) override {
        gpu::vulkan::HostTexture host{.image = std::bit_cast<VkImage>(texture.image), .desc = desc};
        if (texture.state != VK_IMAGE_LAYOUT_UNDEFINED) {
            host.readable_layout = static_cast<VkImageLayout>(texture.state);
        }
        return wrapped_->wrap(host);
    }

private:
    std::unique_ptr<gpu::vulkan::WrappedDevice> wrapped_;
};

}  // namespace

VulkanRequirements vulkan_requirements() {
    return {.features = {.shaderStorageImageWriteWithoutFormat = VK_TRUE}};
}

Result<System> attach(const VulkanHost& host, const Options& options) {
    BULTI_TRY_ASSIGN(
        std::unique_ptr<gpu::vulkan::WrappedDevice> wrapped,
        gpu::vulkan::WrappedDevice::create({.get_instance_proc_addr = host.get_instance_proc_addr,
                                            .instance = host.instance,
                                            .physical_device = host.physical_device,
                                            .device = host.device,
                                            .api_version = host.api_version,
                                            .features = host.features,
                                            .debug_utils = host.debug_utils,
                                            .pipeline_cache = host.pipeline_cache}));
    if (host.features.shaderStorageImageWriteWithoutFormat == VK_FALSE) {
        return fail(Code::NoDevice, "Bulti needs the feature shaderStorageImageWriteWithoutFormat",
                    "enable the features of vulkan_requirements(), and give them in "
                    "VulkanHost::features");
    }
    return Host::make_system(std::make_unique<OnVulkan>(std::move(wrapped)), options);
}

}  // namespace bulti::fx
