// The Vulkan engine's render targets and passes.
#include "host/vulkan_engine.h"

#include <bit>
#include <map>

namespace bulti::testing {
namespace {

constexpr VkRect2D kArea{.extent = {kSide, kSide}};
constexpr VkImageLayout kColorLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;

VkFormat vulkan_format(gpu::Format format) {
    using enum gpu::Format;
    static const std::map<gpu::Format, VkFormat> kFormats{
        {Rgba8, VK_FORMAT_R8G8B8A8_UNORM},
        {Bgra8Srgb, VK_FORMAT_B8G8R8A8_SRGB},
        {Rgb10A2, VK_FORMAT_A2B10G10R10_UNORM_PACK32},
        {Rg11B10Float, VK_FORMAT_B10G11R11_UFLOAT_PACK32},
        {Rg16Float, VK_FORMAT_R16G16_SFLOAT},
        {Rgba16Float, VK_FORMAT_R16G16B16A16_SFLOAT},
        {Depth16, VK_FORMAT_D16_UNORM},
        {Depth32Float, VK_FORMAT_D32_SFLOAT},
        {Depth32FloatStencil8, VK_FORMAT_D32_SFLOAT_S8_UINT}};
    return kFormats.at(format);
}

VkImageLayout depth_layout(Pass pass) {
    return pass == Pass::Opaque ? VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL
                                : VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL;
}

VkAttachmentLoadOp load_operation(Pass pass) {
    return pass == Pass::Opaque ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD;
}

class VulkanCanvas final : public Canvas {
public:
    VulkanCanvas(VulkanEngine& owner, const CanvasDesc& desc) : engine_(owner), desc_(desc) {
        for (const gpu::Format format : desc.colors) {
            images_.push_back(
                owner.make_target(vulkan_format(format), VK_IMAGE_ASPECT_COLOR_BIT, desc.samples));
            clears_.push_back({});
        }
        if (has_depth()) {
            const VkImageAspectFlags stencil =
                gpu::has_stencil(desc.depth) ? VK_IMAGE_ASPECT_STENCIL_BIT : 0;
            images_.push_back(owner.make_target(vulkan_format(desc.depth),
                                                VK_IMAGE_ASPECT_DEPTH_BIT | stencil, desc.samples));
            clears_.push_back({.depthStencil = {desc.reversed_depth ? 0.0F : 1.0F, 0}});
        }
        if (owner.passes() == VulkanEngine::Passes::Classic) {
            opaque_pass_ = make_pass(Pass::Opaque);
            blend_pass_ = make_pass(Pass::Blend);
            make_framebuffer();
        }
    }

    [[nodiscard]] fx::Targets targets() const override {
        fx::Targets targets{.depth = static_cast<std::uint32_t>(has_depth() ? images_.back().format
                                                                            : VK_FORMAT_UNDEFINED),
                            .samples = desc_.samples,
                            .render_pass = std::bit_cast<std::uint64_t>(opaque_pass_),
                            .subpass = opaque_pass_ != VK_NULL_HANDLE ? 1U : 0U};
        for (std::size_t index = 0; index < desc_.colors.size(); ++index) {
            targets.colors[index] = images_[index].format;
        }
        return targets;
    }

    [[nodiscard]] fx::TextureInfo depth() const override {
        return {std::bit_cast<std::uint64_t>(images_.back().image), targets().depth, kSide, kSide};
    }

    void begin(Pass pass) override {
        for (std::size_t index = 0; index < images_.size(); ++index) {
            engine_.transition(images_[index], layout_of(index, pass));
        }
        if (framebuffer_ == VK_NULL_HANDLE) {
            return begin_rendering(pass);
        }
        const VkRenderPassBeginInfo info{
            .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
            .renderPass = pass == Pass::Opaque ? opaque_pass_ : blend_pass_,
            .framebuffer = framebuffer_,
            .renderArea = kArea,
            .clearValueCount = count(),
            .pClearValues = clears_.data()};
        vkCmdBeginRenderPass(commands(), &info, VK_SUBPASS_CONTENTS_INLINE);
        vkCmdNextSubpass(commands(), VK_SUBPASS_CONTENTS_INLINE);
    }

    void draw_wall(const fx::Viewport& area, float depth) override {
        const VkClearAttachment wall{.aspectMask = VK_IMAGE_ASPECT_DEPTH_BIT,
                                     .clearValue = {.depthStencil = {depth, 0}}};
        const VkClearRect rectangle{
            .rect = {{static_cast<std::int32_t>(area.x), static_cast<std::int32_t>(area.y)},
                     {area.width, area.height}},
            .layerCount = 1};
        vkCmdClearAttachments(commands(), 1, &wall, 1, &rectangle);
    }

    void end() override {
        if (framebuffer_ == VK_NULL_HANDLE) {
            vkCmdEndRendering(commands());
        } else {
            vkCmdEndRenderPass(commands());
        }
        if (has_depth()) {
            engine_.transition(images_.back(), depth_layout(Pass::Blend));
        }
    }

    std::vector<std::byte> read(std::size_t color) override {
        constexpr VkImageSubresourceLayers kLayer{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
        engine_.transition(images_[color], VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
        VulkanImage source = images_[color];
        if (desc_.samples > 1) {
            VulkanImage resolved = engine_.make_target(source.format, source.aspects, 1);
            engine_.transition(resolved, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
            const VkImageResolve region{kLayer, {}, kLayer, {}, {kSide, kSide, 1}};
            vkCmdResolveImage(commands(), source.image, source.layout, resolved.image,
                              resolved.layout, 1, &region);
            engine_.transition(resolved, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
            source = resolved;
        }
        const std::size_t size =
            std::size_t{kSide} * kSide * gpu::bytes_per_texel(desc_.colors[color]);
        return engine_.download(size, [&](VkBuffer destination) {
            const VkBufferImageCopy region{.imageSubresource = kLayer,
                                           .imageExtent = {kSide, kSide, 1}};
            vkCmdCopyImageToBuffer(commands(), source.image, source.layout, destination, 1,
                                   &region);
        });
    }

private:
    [[nodiscard]] VkCommandBuffer commands() const { return engine_.commands().vulkan; }
    [[nodiscard]] bool has_depth() const { return desc_.depth != gpu::Format::None; }
    [[nodiscard]] std::uint32_t count() const { return static_cast<std::uint32_t>(images_.size()); }
    [[nodiscard]] std::uint32_t color_count() const { return count() - (has_depth() ? 1 : 0); }

    [[nodiscard]] VkImageLayout layout_of(std::size_t index, Pass pass) const {
        return index < color_count() ? kColorLayout : depth_layout(pass);
    }

    void begin_rendering(Pass pass) {
        std::vector<VkRenderingAttachmentInfo> attachments(count());
        for (std::size_t index = 0; index < count(); ++index) {
            attachments[index] = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                  .imageView = images_[index].view,
                                  .imageLayout = images_[index].layout,
                                  .loadOp = load_operation(pass),
                                  .clearValue = clears_[index]};
        }
        if (has_depth() && pass == Pass::Blend) {
            attachments.back().storeOp = VK_ATTACHMENT_STORE_OP_NONE;
        }
        const VkRenderingInfo info{
            .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
            .renderArea = kArea,
            .layerCount = 1,
            .colorAttachmentCount = color_count(),
            .pColorAttachments = attachments.data(),
            .pDepthAttachment = has_depth() ? &attachments.back() : nullptr,
            .pStencilAttachment = gpu::has_stencil(desc_.depth) ? &attachments.back() : nullptr};
        vkCmdBeginRendering(commands(), &info);
    }

    VkRenderPass make_pass(Pass pass) {
        std::vector<VkAttachmentDescription> attachments;
        std::vector<VkAttachmentReference> references;
        for (std::uint32_t index = 0; index < count(); ++index) {
            attachments.push_back({.format = images_[index].format,
                                   .samples = static_cast<VkSampleCountFlagBits>(desc_.samples),
                                   .loadOp = load_operation(pass),
                                   .initialLayout = layout_of(index, pass),
                                   .finalLayout = layout_of(index, pass)});
            references.push_back({index, layout_of(index, pass)});
        }
        const std::array<VkSubpassDescription, 2> subpasses{
            {{},
             {.colorAttachmentCount = color_count(),
              .pColorAttachments = references.data(),
              .pDepthStencilAttachment = has_depth() ? &references.back() : nullptr}}};
        return engine_.make(
            vkCreateRenderPass, vkDestroyRenderPass,
            VkRenderPassCreateInfo{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                   .attachmentCount = count(),
                                   .pAttachments = attachments.data(),
                                   .subpassCount = subpasses.size(),
                                   .pSubpasses = subpasses.data()});
    }

    void make_framebuffer() {
        std::vector<VkImageView> views(count());
        for (std::size_t index = 0; index < count(); ++index) {
            views[index] = images_[index].view;
        }
        framebuffer_ =
            engine_.make(vkCreateFramebuffer, vkDestroyFramebuffer,
                         VkFramebufferCreateInfo{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                                 .renderPass = opaque_pass_,
                                                 .attachmentCount = count(),
                                                 .pAttachments = views.data(),
                                                 .width = kSide,
                                                 .height = kSide,
                                                 .layers = 1});
    }

    VulkanEngine& engine_;
    CanvasDesc desc_;
    std::vector<VulkanImage> images_;  ///< The colours, and then any depth.
    std::vector<VkClearValue> clears_;
    VkRenderPass opaque_pass_ = VK_NULL_HANDLE;
    VkRenderPass blend_pass_ = VK_NULL_HANDLE;
    VkFramebuffer framebuffer_ = VK_NULL_HANDLE;
};

}  // namespace

std::unique_ptr<Canvas> VulkanEngine::make_canvas(const CanvasDesc& desc) {
    return std::make_unique<VulkanCanvas>(*this, desc);
}

}  // namespace bulti::testing
