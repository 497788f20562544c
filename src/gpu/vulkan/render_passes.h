// Bulti's own passes are classic render passes. They need nothing beyond Vulkan 1.1, and every
// version of synchronisation validation follows their targets, which is not so of dynamic
// rendering.
#pragma once

#include "gpu/tracking/backend.h"
#include "gpu/vulkan/native_device.h"

namespace bulti::gpu::vulkan {

class RenderPassCache {
public:
    explicit RenderPassCache(const NativeDevice& device) : device_(device) {}

    /// A pass that is compatible with every pass of this layout, to make pipelines with.
    [[nodiscard]] Result<VkRenderPass> compatible_pass(const TargetLayout& layout);

    /// Records the beginning of the pass, whose targets are in their layouts already.
    [[nodiscard]] Result<void> begin(VkCommandBuffer commands, const RenderPass& pass,
                                     const PassTargets& targets);

    /// How to begin a pass with no targets: Vulkan draws only in a pass, even for stream output.
    [[nodiscard]] Result<VkRenderPassBeginInfo> empty_pass();

    /// Destroys the framebuffers that hold this view.
    void forget(VkImageView view);

private:
    /// The colour targets, and then the depth target at once.
    template <typename Item>
    using PerTarget = std::array<Item, kMaxColorTargets + 1>;

    struct PassKey {
        TargetLayout layout;
        PerTarget<Load> loads{};
        VkImageLayout depth_layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;

        bool operator==(const PassKey&) const = default;
    };

    struct Pass {
        PassKey key;
        Unique<VkRenderPass> pass;
    };

    struct Framebuffer {
        PerTarget<VkImageView> views{};
        Unique<VkFramebuffer> framebuffer;
    };

    Result<VkRenderPass> pass_for(const PassKey& key);
    Result<VkFramebuffer> framebuffer_for(VkRenderPass pass, const PassTargets& targets);

    const NativeDevice& device_;
    std::vector<Pass> passes_;
    std::vector<Framebuffer> framebuffers_;
};

}  // namespace bulti::gpu::vulkan
