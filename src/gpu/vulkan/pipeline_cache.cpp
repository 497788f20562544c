#include "gpu/vulkan/pipeline_cache.h"

#include "core/hash.h"

namespace bulti::gpu::vulkan {

// The driver ignores data that another version of it wrote.
StoredPipelineCache::StoredPipelineCache(NativeDevice device, BlobStore& store)
    : device_(std::move(device)),
      store_(store),
      key_(stable_hash(device_.properties.info.driver, stable_hash(device_.properties.info.name))) {
    const std::string data = store_.load(key_).value_or("");
    const VkPipelineCacheCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
                                         .initialDataSize = data.size(),
                                         .pInitialData = data.empty() ? nullptr : data.data()};
    loaded_size_ = data.size();
    if (device_.vkCreatePipelineCache(device_.host.device, &info, nullptr, &cache_) != VK_SUCCESS) {
        cache_ = VK_NULL_HANDLE;
    }
}

StoredPipelineCache::~StoredPipelineCache() {
    if (cache_ == VK_NULL_HANDLE) {
        return;
    }
    std::size_t size = 0;
    device_.vkGetPipelineCacheData(device_.host.device, cache_, &size, nullptr);
    std::string data(size, '\0');
    if (size != loaded_size_ && device_.vkGetPipelineCacheData(device_.host.device, cache_, &size,
                                                               data.data()) == VK_SUCCESS) {
        store_.store(key_, std::string_view(data).substr(0, size));
    }
    device_.vkDestroyPipelineCache(device_.host.device, cache_, nullptr);
}

}  // namespace bulti::gpu::vulkan
