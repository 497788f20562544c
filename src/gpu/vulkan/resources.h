// Buffers, textures with their views, and samplers.
#pragma once

#include "gpu/tracking/objects.h"
#include "gpu/vulkan/memory.h"

namespace bulti::gpu::vulkan {

class RenderPassCache;

struct NativeBuffer final : BufferObject {
    MemoryAllocator::Allocation memory;
    Unique<VkBuffer> buffer;
};

struct NativeTexture final : TextureObject {
    struct View {
        TextureRange range;
        TextureKind dimension = TextureKind::Flat;
        VkImageAspectFlags aspects = 0;
        Unique<VkImageView> view;
    };

    explicit NativeTexture(RenderPassCache& cache) : passes(cache) {}
    ~NativeTexture() override;

    RenderPassCache& passes;  ///< Its framebuffers must go before the views in them.
    MemoryAllocator::Allocation memory;
    Unique<VkImage> image;  ///< Has no destroyer if the image is a host's.
    VkImageLayout readable_layout = VK_IMAGE_LAYOUT_UNDEFINED;
    std::vector<View> views;
};

struct NativeSampler final : SamplerObject {
    Unique<VkSampler> sampler;
};

[[nodiscard]] inline VkBuffer handle_of(const BufferObject* buffer) {
    return *static_cast<const NativeBuffer*>(buffer)->buffer;
}

[[nodiscard]] inline VkImage handle_of(const TextureObject* texture) {
    return *static_cast<const NativeTexture*>(texture)->image;
}

/// The layout of Bulti's own textures in Access::Readable.
[[nodiscard]] VkImageLayout readable_layout(Format format);
[[nodiscard]] VkImageLayout layout_of(const TextureObject& texture, Access access);

/// Made at first use, and kept as long as the texture.
[[nodiscard]] Result<VkImageView> view_of(const NativeDevice& device, const TextureRange& range,
                                          TextureKind dimension, VkImageAspectFlags aspects);

[[nodiscard]] Result<std::unique_ptr<BufferObject>> make_buffer(const NativeDevice& device,
                                                                MemoryAllocator& allocator,
                                                                const BufferDesc& desc);
[[nodiscard]] Result<std::unique_ptr<TextureObject>> make_texture(const NativeDevice& device,
                                                                  MemoryAllocator& allocator,
                                                                  RenderPassCache& passes,
                                                                  const TextureDesc& desc);
[[nodiscard]] Result<std::unique_ptr<SamplerObject>> make_sampler(const NativeDevice& device,
                                                                  const SamplerDesc& desc);

}  // namespace bulti::gpu::vulkan
