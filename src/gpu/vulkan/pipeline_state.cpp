#include "gpu/vulkan/pipeline_state.h"

#include "gpu/tracking/objects.h"
#include "gpu/vulkan/formats.h"

namespace bulti::gpu::vulkan {
namespace {

// In the order of Topology and Cull.
constexpr std::array kTopologies{VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                 VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
                                 VK_PRIMITIVE_TOPOLOGY_LINE_STRIP,
                                 VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
                                 VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                                 VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY,
                                 VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY,
                                 VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY,
                                 VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY,
                                 VK_PRIMITIVE_TOPOLOGY_PATCH_LIST};
constexpr std::array<VkCullModeFlags, 3> kCullModes{VK_CULL_MODE_NONE, VK_CULL_MODE_FRONT_BIT,
                                                    VK_CULL_MODE_BACK_BIT};

constexpr std::array kDynamicStates{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
constexpr VkPipelineDynamicStateCreateInfo kDynamicState{
    .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
    .dynamicStateCount = kDynamicStates.size(),
    .pDynamicStates = kDynamicStates.data()};

VkBool32 to_bool(bool value) {
    return value ? VK_TRUE : VK_FALSE;
}

VkPipelineColorBlendAttachmentState blend_state(Blend blend) {
    const VkBlendFactor target =
        blend == Blend::Additive ? VK_BLEND_FACTOR_ONE : VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    return {.blendEnable = to_bool(blend != Blend::Off),
            .srcColorBlendFactor =
                blend == Blend::Alpha ? VK_BLEND_FACTOR_SRC_ALPHA : VK_BLEND_FACTOR_ONE,
            .dstColorBlendFactor = target,
            .colorBlendOp = VK_BLEND_OP_ADD,
            .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
            .dstAlphaBlendFactor = target,
            .alphaBlendOp = VK_BLEND_OP_ADD,
            .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                              VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT};
}

}  // namespace

PipelineState::PipelineState(const GraphicsPipelineDesc& desc) {
    set_vertex_input(desc);
    set_targets(desc);
    assembly_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                 .topology = kTopologies.at(static_cast<std::size_t>(desc.topology))};
    tessellation_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO,
                     .patchControlPoints = desc.patch_size};
    viewports_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                  .viewportCount = desc.viewports,
                  .scissorCount = desc.viewports};
    const DepthBias& bias = desc.depth_bias;
    rasterization_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                      .depthClampEnable = to_bool(desc.depth_clamp),
                      .rasterizerDiscardEnable = to_bool(desc.stream_output),
                      .polygonMode = desc.wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
                      .cullMode = kCullModes.at(static_cast<std::size_t>(desc.cull)),
                      .frontFace = desc.front_is_clockwise ? VK_FRONT_FACE_CLOCKWISE
                                                           : VK_FRONT_FACE_COUNTER_CLOCKWISE,
                      .depthBiasEnable = to_bool(bias.constant != 0 || bias.slope != 0.0F),
                      .depthBiasConstantFactor = static_cast<float>(bias.constant),
                      .depthBiasSlopeFactor = bias.slope,
                      .lineWidth = 1.0F};
    // Vulkan writes depth only with the test on, so a write alone is a test that always passes.
    const Compare compare = desc.depth.test ? desc.depth.compare : Compare::Always;
    depth_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
              .depthTestEnable = to_bool(desc.depth.test || desc.depth.write),
              .depthWriteEnable = to_bool(desc.depth.write),
              .depthCompareOp = to_vulkan(compare)};
}

VkGraphicsPipelineCreateInfo PipelineState::create_info() const {
    const bool patches = assembly_.topology == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
    return {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
            .pNext = dynamic_rendering_ ? &rendering_ : nullptr,
            .pVertexInputState = &vertex_input_,
            .pInputAssemblyState = &assembly_,
            .pTessellationState = patches ? &tessellation_ : nullptr,
            .pViewportState = &viewports_,
            .pRasterizationState = &rasterization_,
            .pMultisampleState = &multisample_,
            .pDepthStencilState = &depth_,
            .pColorBlendState = &blend_,
            .pDynamicState = &kDynamicState};
}

void PipelineState::set_vertex_input(const GraphicsPipelineDesc& desc) {
    for (const VertexAttribute& attribute : desc.attributes) {
        attributes_.push_back({.location = count_of(attributes_),
                               .format = to_vulkan(attribute.format),
                               .offset = attribute.offset});
    }
    vertex_buffer_ = {.stride = desc.vertex_stride, .inputRate = VK_VERTEX_INPUT_RATE_VERTEX};
    vertex_input_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                     .vertexBindingDescriptionCount = attributes_.empty() ? 0U : 1U,
                     .pVertexBindingDescriptions = &vertex_buffer_,
                     .vertexAttributeDescriptionCount = count_of(attributes_),
                     .pVertexAttributeDescriptions = attributes_.data()};
}

void PipelineState::set_targets(const GraphicsPipelineDesc& desc) {
    const TargetLayout& targets = desc.targets;
    for (std::uint32_t index = 0; index < color_count(targets); ++index) {
        blends_.push_back(blend_state(desc.blend));
        color_formats_.push_back(to_vulkan(targets.colors[index]));
    }
    blend_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
              .attachmentCount = count_of(blends_),
              .pAttachments = blends_.data()};
    multisample_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                    .rasterizationSamples = static_cast<VkSampleCountFlagBits>(targets.samples)};
    dynamic_rendering_ = targets.host_dynamic_rendering;
    rendering_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                  .colorAttachmentCount = count_of(color_formats_),
                  .pColorAttachmentFormats = color_formats_.data(),
                  .depthAttachmentFormat = to_vulkan(targets.depth),
                  .stencilAttachmentFormat =
                      to_vulkan(has_stencil(targets.depth) ? targets.depth : Format::None)};
}

}  // namespace bulti::gpu::vulkan
