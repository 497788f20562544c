#pragma once

#include "gpu/d3d12/barrier_writer.h"
#include "gpu/d3d12/descriptors.h"
#include "gpu/d3d12/pipelines.h"

namespace bulti::gpu::d3d12 {

class NativeEncoder final : public Encoder {
public:
    NativeEncoder(const NativeDevice& device, DescriptorAllocator& descriptors)
        : device_(device),
          descriptors_(descriptors),
          barriers_(device.host.on_validation_message) {}

    /// Makes the objects that commands need.
    [[nodiscard]] Result<void> start(Backend& backend);

    /// Commands go to this list from now on. Nothing is assumed of what it has bound.
    void attach(ID3D12GraphicsCommandList* commands, Execution execution);
    void end_recording() override;

    void barriers(std::span<const Barrier> barriers) override;

    void clear(const BufferRange& destination) override;
    void copy(const BufferRange& destination, const BufferRange& source) override;
    void copy(const TexelBox& destination, const BufferRange& source) override;
    void copy(const BufferRange& destination, const TexelBox& source) override;
    void copy(const TexelBox& destination, const TexelBox& source) override;

    [[nodiscard]] Result<void> bind(const PipelineObject& pipeline,
                                    std::span<const BoundResource> resources) override;
    void dispatch(const glm::uvec3& groups, const BufferRange& indirect) override;
    void draw(const Draw& draw, const DrawBuffers& buffers) override;

    [[nodiscard]] Result<void> begin_render_pass(const RenderPass& pass,
                                                 const PassTargets& targets) override;
    void end_render_pass() override {}
    void set_viewports(std::span<const Rectangle> viewports) override;
    void set_scissor(const Rectangle& scissor) override;

    void begin_label(std::string_view name) override;
    void end_label() override;

private:
    void set_pipeline(const NativePipeline& pipeline);
    void set_table(UINT parameter, D3D12_GPU_DESCRIPTOR_HANDLE table);
    void need_bound_resources();
    void set_inputs(const Draw& draw, const DrawBuffers& buffers);
    void execute(ID3D12CommandSignature* signature, const BufferRange& arguments);

    const NativeDevice& device_;
    DescriptorAllocator& descriptors_;
    BarrierWriter barriers_;

    ComPtr<ID3D12CommandSignature> dispatch_signature_;
    ComPtr<ID3D12CommandSignature> draw_signature_;
    ComPtr<ID3D12CommandSignature> indexed_signature_;
    // A command list copies the descriptors of its targets, so every pass writes the same ones.
    DescriptorSpan color_views_;
    DescriptorSpan depth_view_;
    // Direct3D 12 fills only what has a UAV, so a clear is a copy from `zeros_`. That is in the
    // GPU's own memory, and is filled from `first_zeros_` before the first clear.
    std::unique_ptr<BufferObject> zeros_;
    std::unique_ptr<BufferObject> first_zeros_;
    bool has_zeros_ = false;

    ID3D12GraphicsCommandList* commands_ = nullptr;
    Execution execution_ = Execution::Shared;
    const NativePipeline* pipeline_ = nullptr;  ///< The last one bound,
    std::span<const BoundResource> bound_;      ///< and its resources.
    std::array<ID3D12DescriptorHeap*, 2> heaps_{};
    std::array<D3D12_RECT, kMaxViewports> scissors_{};
    UINT scissor_count_ = 0;
};

}  // namespace bulti::gpu::d3d12
