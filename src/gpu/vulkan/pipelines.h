// Pipelines. Each has one descriptor set, laid out for just the registers that its shaders use.
#pragma once

#include "gpu/tracking/objects.h"
#include "gpu/vulkan/render_passes.h"

namespace bulti::gpu::vulkan {

struct NativePipeline final : PipelineObject {
    Unique<VkDescriptorSetLayout> set_layout;
    Unique<VkPipelineLayout> layout;
    Unique<VkPipeline> pipeline;
};

[[nodiscard]] Result<std::unique_ptr<PipelineObject>> make_pipeline(
    const NativeDevice& device, RenderPassCache& passes, const GraphicsPipelineDesc& desc,
    std::span<const ShaderBinding> bindings);

[[nodiscard]] Result<std::unique_ptr<PipelineObject>> make_pipeline(
    const NativeDevice& device, const ComputePipelineDesc& desc);

}  // namespace bulti::gpu::vulkan
