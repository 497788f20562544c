// The shader-visible descriptors: a table of views for each command, and the samplers.
#pragma once

#include "gpu/d3d12/descriptor_ring.h"
#include "gpu/d3d12/native_device.h"
#include "gpu/tracking/backend.h"

namespace bulti::gpu::d3d12 {

/// Neighbouring descriptors in a heap, which is a host's or Bulti's own.
struct DescriptorSpan {
    ComPtr<ID3D12DescriptorHeap> heap;
    D3D12_CPU_DESCRIPTOR_HANDLE cpu_start{};
    D3D12_GPU_DESCRIPTOR_HANDLE gpu_start{};  ///< Only views and samplers have one.
    std::uint32_t stride = 0;
    std::uint32_t count = 0;

    /// If `range` has no heap, makes one of `range.count` descriptors.
    [[nodiscard]] static Result<DescriptorSpan> create(const NativeDevice& device,
                                                       D3D12_DESCRIPTOR_HEAP_TYPE type,
                                                       const DescriptorRange& range);

    [[nodiscard]] D3D12_CPU_DESCRIPTOR_HANDLE cpu(std::uint32_t index) const {
        return {cpu_start.ptr + SIZE_T{index} * stride};
    }

    [[nodiscard]] D3D12_GPU_DESCRIPTOR_HANDLE gpu(std::uint32_t index) const {
        return {gpu_start.ptr + UINT64{index} * stride};
    }
};

struct NativeSampler final : SamplerObject {
    D3D12_GPU_DESCRIPTOR_HANDLE descriptor{};
};

/// Whether the binding is in a pipeline's table of views.
constexpr bool is_view(const ShaderBinding& binding) {
    return binding.kind != BindingKind::Constants && binding.kind != BindingKind::SamplerState;
}

class DescriptorAllocator {
public:
    DescriptorAllocator(const NativeDevice& device, const Device& frames)
        : device_(device), frames_(frames) {}

    [[nodiscard]] Result<void> start();

    [[nodiscard]] Result<std::unique_ptr<SamplerObject>> create_sampler(const SamplerDesc& desc);

    /// Writes a table of the views among the pipeline's bindings, which lasts until the frame has
    /// completed. This may change heaps().
    [[nodiscard]] Result<D3D12_GPU_DESCRIPTOR_HANDLE> write(
        const PipelineObject& pipeline, std::span<const BoundResource> resources);

    [[nodiscard]] std::array<ID3D12DescriptorHeap*, 2> heaps() const {
        return {views_.heap.Get(), samplers_.heap.Get()};
    }

private:
    struct FullHeap {
        std::uint64_t last_frame = 0;
        DescriptorSpan views;
    };

    Result<std::uint32_t> allocate(std::uint32_t count);
    /// Sets the heap aside, and goes on in one that no frame uses.
    Result<void> change_heap();

    const NativeDevice& device_;
    const Device& frames_;
    DescriptorSpan views_;
    DescriptorRing ring_;
    std::vector<FullHeap> full_;  ///< The host's, and then the oldest first.
    DescriptorSpan samplers_;
    std::uint32_t samplers_used_ = 0;
};

}  // namespace bulti::gpu::d3d12
