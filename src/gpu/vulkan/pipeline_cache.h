// A VkPipelineCache that starts from a BlobStore, and goes back to it when it is destroyed.
#pragma once

#include "gpu/blob_store.h"
#include "gpu/vulkan/native_device.h"

namespace bulti::gpu::vulkan {

class StoredPipelineCache {
public:
    StoredPipelineCache(NativeDevice device, BlobStore& store);
    ~StoredPipelineCache();
    StoredPipelineCache(const StoredPipelineCache&) = delete;
    StoredPipelineCache& operator=(const StoredPipelineCache&) = delete;

    /// Null if the driver could not make one.
    [[nodiscard]] VkPipelineCache handle() const { return cache_; }

private:
    NativeDevice device_;
    BlobStore& store_;
    std::uint64_t key_;
    std::size_t loaded_size_ = 0;
    VkPipelineCache cache_ = VK_NULL_HANDLE;
};

}  // namespace bulti::gpu::vulkan
