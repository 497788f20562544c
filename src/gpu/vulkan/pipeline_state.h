#pragma once

#include "gpu/pipeline.h"
#include "gpu/vulkan/native_device.h"

namespace bulti::gpu::vulkan {

/// The fixed-function state of a graphics pipeline, in Vulkan's terms.
class PipelineState {
public:
    explicit PipelineState(const GraphicsPipelineDesc& desc);
    PipelineState(const PipelineState&) = delete;
    PipelineState& operator=(const PipelineState&) = delete;

    /// Points into this object. The stages, the layout and the render pass are left to fill in.
    [[nodiscard]] VkGraphicsPipelineCreateInfo create_info() const;

private:
    void set_vertex_input(const GraphicsPipelineDesc& desc);
    void set_targets(const GraphicsPipelineDesc& desc);

    VkVertexInputBindingDescription vertex_buffer_{};
    std::vector<VkVertexInputAttributeDescription> attributes_;
    std::vector<VkPipelineColorBlendAttachmentState> blends_;
    std::vector<VkFormat> color_formats_;
    bool dynamic_rendering_ = false;

    VkPipelineVertexInputStateCreateInfo vertex_input_{};
    VkPipelineInputAssemblyStateCreateInfo assembly_{};
    VkPipelineTessellationStateCreateInfo tessellation_{};
    VkPipelineViewportStateCreateInfo viewports_{};
    VkPipelineRasterizationStateCreateInfo rasterization_{};
    VkPipelineMultisampleStateCreateInfo multisample_{};
    VkPipelineDepthStencilStateCreateInfo depth_{};
    VkPipelineColorBlendStateCreateInfo blend_{};
    VkPipelineRenderingCreateInfo rendering_{};
};

}  // namespace bulti::gpu::vulkan
