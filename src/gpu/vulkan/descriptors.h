// A descriptor set for each draw and dispatch, from pools that are reset once their frame is over.
#pragma once

#include "gpu/registers.h"
#include "gpu/vulkan/pipelines.h"

namespace bulti::gpu::vulkan {

[[nodiscard]] VkDescriptorType descriptor_type(BindingKind kind);

class DescriptorAllocator {
public:
    /// `frames` says which frames have completed.
    DescriptorAllocator(const NativeDevice& device, const Device& frames)
        : device_(device), frames_(frames) {}

    /// A set that holds `resources` until the current frame completes.
    [[nodiscard]] Result<VkDescriptorSet> write(const NativePipeline& pipeline,
                                                std::span<const BoundResource> resources);

private:
    struct Pool {
        Unique<VkDescriptorPool> pool;
        std::uint64_t frame = 0;
        std::uint32_t sets = 0;         ///< Taken so far.
        std::uint32_t descriptors = 0;  ///< Likewise, of all types together.
    };

    Result<VkDescriptorSet> allocate(const NativePipeline& pipeline);
    Result<Pool*> pool_with_room(std::uint32_t descriptors);

    const NativeDevice& device_;
    const Device& frames_;
    std::vector<Pool> pools_;
    std::array<VkWriteDescriptorSet, kMaxBindings> writes_{};
    std::array<VkDescriptorBufferInfo, kMaxBindings> buffers_{};
    std::array<VkDescriptorImageInfo, kMaxBindings> images_{};
};

}  // namespace bulti::gpu::vulkan
