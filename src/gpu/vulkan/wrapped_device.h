// Bulti's device layer on a VkDevice that a host owns. A Context is one such host.
#pragma once

#include "gpu/tracking/recorder.h"
#include "gpu/vulkan/encoder.h"
#include "gpu/vulkan/memory.h"

namespace bulti::gpu::vulkan {

/// An image that a host owns. It must outlive the frames that use it.
struct HostTexture {
    VkImage image = VK_NULL_HANDLE;
    TextureDesc desc;
    /// How each recording finds the image and leaves it. If that is Access::Readable, the host
    /// has made its own writes visible beforehand.
    Access home = Access::Readable;
    /// The image's layout when readable, if not the one that Bulti uses (see readable_layout()).
    std::optional<VkImageLayout> readable_layout;
};

/// Each frame, a host calls device().set_frames(), and then for each run of Bulti's commands
/// attach(), recorder().begin() and recorder().end(). It submits the runs in the order of their
/// recording, on one queue that has graphics and compute. A run changes the bound pipelines,
/// descriptor sets, vertex and index buffers, viewport and scissor.
///
/// The GPU must have finished every frame before this is destroyed.
class WrappedDevice final : private Backend {
public:
    [[nodiscard]] static Result<std::unique_ptr<WrappedDevice>> create(const HostDevice& host);

    explicit WrappedDevice(NativeDevice native) : native_(std::move(native)) {}

    [[nodiscard]] const NativeDevice& native() const { return native_; }
    [[nodiscard]] TrackedDevice& device() { return device_; }
    [[nodiscard]] Recorder& recorder() { return recorder_; }

    /// The recorder writes to this command buffer, which the host has begun.
    void attach(VkCommandBuffer commands) { encoder_.attach(commands); }

    [[nodiscard]] Result<Owned<Texture>> wrap(const HostTexture& texture);

private:
    [[nodiscard]] const DeviceInfo& info() const override { return native_.properties.info; }

    Result<std::unique_ptr<BufferObject>> create_buffer(const BufferDesc& desc) override;
    Result<std::unique_ptr<TextureObject>> create_texture(const TextureDesc& desc) override;
    Result<std::unique_ptr<SamplerObject>> create_sampler(const SamplerDesc& desc) override;
    Result<std::unique_ptr<PipelineObject>> create_pipeline(
        const GraphicsPipelineDesc& desc, std::span<const ShaderBinding> bindings) override;
    Result<std::unique_ptr<PipelineObject>> create_pipeline(
        const ComputePipelineDesc& desc) override;

    // Each member uses only those above it, so they are destroyed in a safe order.
    NativeDevice native_;
    MemoryAllocator memory_{native_};
    RenderPassCache passes_{native_};
    TrackedDevice device_{*this};
    NativeEncoder encoder_{native_, passes_, device_};
    Recorder recorder_{device_, encoder_};
};

}  // namespace bulti::gpu::vulkan
