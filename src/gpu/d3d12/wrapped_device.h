// Bulti's device layer on an ID3D12Device that a host owns. A Context is one such host.
#pragma once

#include "gpu/d3d12/encoder.h"
#include "gpu/d3d12/memory.h"
#include "gpu/tracking/recorder.h"

namespace bulti::gpu::d3d12 {

/// A texture that a host owns. It must outlive the frames that use it; no reference is taken.
struct HostTexture {
    ID3D12Resource* resource = nullptr;
    TextureDesc desc;
    /// How each recording finds all its subresources, and leaves them. Any state will do: if a
    /// command needs another, the recording has barriers to it and back.
    D3D12_RESOURCE_STATES state = static_cast<D3D12_RESOURCE_STATES>(kShaderRead);
};

/// Each frame, a host calls device().set_frames(), and then for each run of Bulti's commands
/// attach(), recorder().begin() and recorder().end(). It executes the runs in the order of their
/// recording, on one direct queue, grouped as it likes.
///
/// A run changes the pipeline, root signatures, topology, vertex and index buffers, viewports and
/// scissors, and outside a host's pass the targets. It sets both descriptor heaps: those lent, and
/// Bulti's own for those not. It finds Bulti's buffers in COMMON and leaves them there, so a host
/// that reads one before another run of the same ExecuteCommandLists must put it back.
///
/// The GPU must have finished every frame before this is destroyed.
class WrappedDevice final : private Backend {
public:
    [[nodiscard]] static Result<std::unique_ptr<WrappedDevice>> create(const HostDevice& host);

    explicit WrappedDevice(NativeDevice native) : native_(std::move(native)) {}

    [[nodiscard]] const NativeDevice& native() const { return native_; }
    [[nodiscard]] TrackedDevice& device() { return device_; }
    [[nodiscard]] Recorder& recorder() { return recorder_; }

    /// The recorder writes to this direct command list, which is open.
    void attach(ID3D12GraphicsCommandList* commands, Execution execution = Execution::Shared) {
        encoder_.attach(commands, execution);
    }

    [[nodiscard]] Result<Owned<Texture>> wrap(const HostTexture& texture);

private:
    [[nodiscard]] const DeviceInfo& info() const override { return native_.info; }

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
    TrackedDevice device_{*this};
    DescriptorAllocator descriptors_{native_, device_};
    NativeEncoder encoder_{native_, descriptors_};
    Recorder recorder_{device_, encoder_};
};

}  // namespace bulti::gpu::d3d12
