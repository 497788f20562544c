#pragma once

#include "gpu/vulkan/barriers.h"
#include "gpu/vulkan/descriptors.h"

namespace bulti::gpu::vulkan {

class NativeEncoder final : public Encoder {
public:
    NativeEncoder(const NativeDevice& device, RenderPassCache& passes, const Device& frames)
        : device_(device), passes_(passes), barriers_(device), descriptors_(device, frames) {}

    /// Commands go to this buffer from now on. Nothing is assumed of what it has bound.
    void attach(VkCommandBuffer commands);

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
    void end_render_pass() override;
    void set_viewports(std::span<const Rectangle> viewports) override;
    void set_scissor(const Rectangle& scissor) override;

    void begin_label(std::string_view name) override;
    void end_label() override;

private:
    void draw_primitives(const Draw& draw, const DrawBuffers& buffers);

    const NativeDevice& device_;
    RenderPassCache& passes_;
    BarrierWriter barriers_;
    DescriptorAllocator descriptors_;
    VkCommandBuffer commands_ = VK_NULL_HANDLE;
    const PipelineObject* pipeline_ = nullptr;  ///< The last one bound.
    VkRenderPassBeginInfo empty_pass_{};  ///< Set when a pipeline with stream output is bound.
};

}  // namespace bulti::gpu::vulkan
