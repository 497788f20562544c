#pragma once

#include "gpu/tracking/backend.h"
#include "gpu/vulkan/native_device.h"

namespace bulti::gpu::vulkan {

/// Turns a command's barriers into one vkCmdPipelineBarrier.
class BarrierWriter {
public:
    explicit BarrierWriter(const NativeDevice& device);

    void record(VkCommandBuffer commands, std::span<const Barrier> barriers);

private:
    struct Usage {
        VkPipelineStageFlags stages = 0;
        VkAccessFlags accesses = 0;
    };

    [[nodiscard]] Usage usage_of(const Barrier& barrier, Access access) const;

    const NativeDevice& device_;
    VkPipelineStageFlags shader_stages_;  ///< Those that the device has enabled.
    std::vector<VkBufferMemoryBarrier> buffers_;
    std::vector<VkImageMemoryBarrier> images_;
};

}  // namespace bulti::gpu::vulkan
