#include "gpu/vulkan/render_passes.h"

#include "gpu/vulkan/formats.h"
#include "gpu/vulkan/resources.h"

#include <algorithm>

namespace bulti::gpu::vulkan {
namespace {

std::uint32_t target_count(const TargetLayout& layout) {
    return color_count(layout) + (layout.depth != Format::None ? 1 : 0);
}

VkAttachmentLoadOp load_operation(Load load) {
    switch (load) {
        case Load::Clear:
            return VK_ATTACHMENT_LOAD_OP_CLEAR;
        case Load::Discard:
            return VK_ATTACHMENT_LOAD_OP_DONT_CARE;
        case Load::Keep:
            break;
    }
    return VK_ATTACHMENT_LOAD_OP_LOAD;
}

VkClearValue clear_value(Format format, const glm::vec4& color) {
    if (format == Format::R32Uint) {
        return {.color = {.uint32 = {static_cast<std::uint32_t>(color.r), 0, 0, 0}}};
    }
    return {.color = {.float32 = {color.r, color.g, color.b, color.a}}};
}

}  // namespace

Result<VkRenderPass> RenderPassCache::compatible_pass(const TargetLayout& layout) {
    return pass_for({.layout = layout});
}

Result<void> RenderPassCache::begin(VkCommandBuffer commands, const RenderPass& pass,
                                    const PassTargets& targets) {
    PassKey key{.layout = targets.layout};
    PerTarget<VkClearValue> clears{};
    const std::uint32_t colors = color_count(targets.layout);
    for (std::uint32_t index = 0; index < colors; ++index) {
        key.loads[index] = pass.colors[index].load;
        clears[index] = clear_value(targets.layout.colors[index], pass.colors[index].clear);
    }
    if (targets.depth.texture != nullptr) {
        key.loads[colors] = pass.depth.load;
        key.depth_layout = layout_of(*targets.depth.texture,
                                     pass.depth.read_only ? Access::Readable : Access::DepthTarget);
        clears[colors].depthStencil = {pass.depth.clear, 0};
    }
    VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                               .renderArea = {.extent = {targets.size.x, targets.size.y}},
                               .clearValueCount = target_count(targets.layout),
                               .pClearValues = clears.data()};
    BULTI_TRY_ASSIGN(info.renderPass, pass_for(key));
    BULTI_TRY_ASSIGN(info.framebuffer, framebuffer_for(info.renderPass, targets));
    device_.vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
    return {};
}

Result<VkRenderPassBeginInfo> RenderPassCache::empty_pass() {
    VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                               .renderArea = {.extent = {1, 1}}};
    BULTI_TRY_ASSIGN(info.renderPass, pass_for({}));
    BULTI_TRY_ASSIGN(info.framebuffer, framebuffer_for(info.renderPass, {.size = glm::uvec3(1)}));
    return info;
}

void RenderPassCache::forget(VkImageView view) {
    std::erase_if(framebuffers_, [&](const Framebuffer& known) {
        return std::ranges::count(known.views, view) > 0;
    });
}

Result<VkRenderPass> RenderPassCache::pass_for(const PassKey& key) {
    if (const auto known = std::ranges::find(passes_, key, &Pass::key); known != passes_.end()) {
        return *known->pass;
    }
    // A store counts as a write, which would race with shaders that read a read-only depth.
    const bool skip_depth_store =
        key.depth_layout != VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL &&
        device_.properties.api_version >= VK_API_VERSION_1_3;
    const std::uint32_t colors = color_count(key.layout);
    const std::uint32_t count = target_count(key.layout);
    PerTarget<VkAttachmentDescription> attachments{};
    PerTarget<VkAttachmentReference> references{};
    for (std::uint32_t index = 0; index < count; ++index) {
        const bool depth = index == colors;
        const VkImageLayout layout =
            depth ? key.depth_layout : VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
        const VkAttachmentLoadOp load = load_operation(key.loads[index]);
        const VkAttachmentStoreOp store =
            depth && skip_depth_store ? VK_ATTACHMENT_STORE_OP_NONE : VK_ATTACHMENT_STORE_OP_STORE;
        attachments[index] = {
            .format = to_vulkan(depth ? key.layout.depth : key.layout.colors[index]),
            .samples = static_cast<VkSampleCountFlagBits>(key.layout.samples),
            .loadOp = load,
            .storeOp = store,
            .stencilLoadOp = load,
            .stencilStoreOp = store,
            .initialLayout = layout,
            .finalLayout = layout};
        references[index] = {index, layout};
    }
    const VkSubpassDescription subpass{
        .pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
        .colorAttachmentCount = colors,
        .pColorAttachments = references.data(),
        .pDepthStencilAttachment = count > colors ? &references[colors] : nullptr};
    const VkRenderPassCreateInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                      .attachmentCount = count,
                                      .pAttachments = attachments.data(),
                                      .subpassCount = 1,
                                      .pSubpasses = &subpass};
    BULTI_TRY_ASSIGN(Unique<VkRenderPass> pass,
                     device_.create(device_.vkCreateRenderPass, device_.vkDestroyRenderPass, info,
                                    "create a render pass"));
    passes_.push_back({key, std::move(pass)});
    return *passes_.back().pass;
}

Result<VkFramebuffer> RenderPassCache::framebuffer_for(VkRenderPass pass,
                                                       const PassTargets& targets) {
    const std::uint32_t colors = color_count(targets.layout);
    const std::uint32_t count = target_count(targets.layout);
    const TextureKind dimension = targets.size.z > 1 ? TextureKind::Array : TextureKind::Flat;
    PerTarget<VkImageView> views{};
    for (std::uint32_t index = 0; index < count; ++index) {
        const TextureRange& range = index < colors ? targets.colors[index] : targets.depth;
        BULTI_TRY_ASSIGN(views[index], view_of(device_, range, dimension,
                                               all_aspects(range.texture->desc.format)));
    }
    // The views fix the formats, so any pass with these views is compatible with the first.
    const auto known = std::ranges::find(framebuffers_, views, &Framebuffer::views);
    if (known != framebuffers_.end()) {
        return *known->framebuffer;
    }
    const VkFramebufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                       .renderPass = pass,
                                       .attachmentCount = count,
                                       .pAttachments = views.data(),
                                       .width = targets.size.x,
                                       .height = targets.size.y,
                                       .layers = targets.size.z};
    BULTI_TRY_ASSIGN(Unique<VkFramebuffer> framebuffer,
                     device_.create(device_.vkCreateFramebuffer, device_.vkDestroyFramebuffer, info,
                                    "create a framebuffer"));
    framebuffers_.push_back({views, std::move(framebuffer)});
    return *framebuffers_.back().framebuffer;
}

}  // namespace bulti::gpu::vulkan
