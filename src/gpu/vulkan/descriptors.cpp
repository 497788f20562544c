#include "gpu/vulkan/descriptors.h"

#include "gpu/vulkan/formats.h"
#include "gpu/vulkan/resources.h"

#include <algorithm>

namespace bulti::gpu::vulkan {
namespace {

// A pool has this many descriptors of each type and gives out this many in all, so no type runs
// out.
constexpr std::uint32_t kDescriptorsPerPool = 2048;
constexpr std::uint32_t kSetsPerPool = 512;

constexpr std::array<VkDescriptorPoolSize, 5> kPoolSizes{{
    {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, kDescriptorsPerPool},
    {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, kDescriptorsPerPool},
    {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, kDescriptorsPerPool},
    {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, kDescriptorsPerPool},
    {VK_DESCRIPTOR_TYPE_SAMPLER, kDescriptorsPerPool},
}};

}  // namespace

VkDescriptorType descriptor_type(BindingKind kind) {
    switch (kind) {
        case BindingKind::Constants:
            return VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
        case BindingKind::ReadBuffer:
        case BindingKind::WriteBuffer:
            return VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
        case BindingKind::ReadTexture:
            return VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
        case BindingKind::WriteTexture:
            return VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
        case BindingKind::SamplerState:
            break;
    }
    return VK_DESCRIPTOR_TYPE_SAMPLER;
}

Result<VkDescriptorSet> DescriptorAllocator::write(const NativePipeline& pipeline,
                                                   std::span<const BoundResource> resources) {
    BULTI_TRY_ASSIGN(VkDescriptorSet set, allocate(pipeline));
    for (std::size_t index = 0; index < resources.size(); ++index) {
        const ShaderBinding& binding = pipeline.bindings[index];
        const auto& [buffer, texture, sampler] = resources[index];
        VkWriteDescriptorSet& write = writes_[index];
        write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                 .dstSet = set,
                 .dstBinding = binding_number(binding),
                 .descriptorCount = 1,
                 .descriptorType = descriptor_type(binding.kind)};
        if (buffer.buffer != nullptr) {
            const VkDeviceSize most = binding.kind == BindingKind::Constants
                                          ? device_.properties.limits.maxUniformBufferRange
                                          : buffer.size;
            buffers_[index] = {handle_of(buffer.buffer), buffer.offset,
                               std::min(buffer.size, most)};
            write.pBufferInfo = &buffers_[index];
        } else if (texture.texture != nullptr) {
            BULTI_TRY_ASSIGN(VkImageView view, view_of(device_, texture, binding.dimension,
                                                       read_aspect(texture.texture->desc.format)));
            const Access access = is_written(binding.kind) ? Access::ShaderWrite : Access::Readable;
            images_[index] = {.imageView = view,
                              .imageLayout = layout_of(*texture.texture, access)};
            write.pImageInfo = &images_[index];
        } else {
            images_[index] = {.sampler = *static_cast<const NativeSampler*>(sampler)->sampler};
            write.pImageInfo = &images_[index];
        }
    }
    device_.vkUpdateDescriptorSets(device_.host.device, count_of(resources), writes_.data(), 0,
                                   nullptr);
    return set;
}

Result<VkDescriptorSet> DescriptorAllocator::allocate(const NativePipeline& pipeline) {
    const std::uint32_t descriptors = count_of(pipeline.bindings);
    BULTI_TRY_ASSIGN(Pool* const pool, pool_with_room(descriptors));
    pool->frame = frames_.current_frame();
    pool->sets += 1;
    pool->descriptors += descriptors;
    const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                           .descriptorPool = *pool->pool,
                                           .descriptorSetCount = 1,
                                           .pSetLayouts = &*pipeline.set_layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    BULTI_TRY(check(device_.vkAllocateDescriptorSets(device_.host.device, &info, &set),
                    "allocate descriptors for", pipeline.name));
    return set;
}

Result<DescriptorAllocator::Pool*> DescriptorAllocator::pool_with_room(std::uint32_t descriptors) {
    const std::uint64_t current = frames_.current_frame();
    const std::uint64_t completed = frames_.completed_frame();
    Pool* idle = nullptr;
    for (Pool& pool : pools_) {
        if (pool.frame == current && pool.sets < kSetsPerPool &&
            pool.descriptors + descriptors <= kDescriptorsPerPool) {
            return &pool;
        }
        idle = pool.frame <= completed ? &pool : idle;
    }
    if (idle != nullptr) {
        device_.vkResetDescriptorPool(device_.host.device, *idle->pool, 0);
        idle->sets = 0;
        idle->descriptors = 0;
        return idle;
    }
    const VkDescriptorPoolCreateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                          .maxSets = kSetsPerPool,
                                          .poolSizeCount = count_of(kPoolSizes),
                                          .pPoolSizes = kPoolSizes.data()};
    BULTI_TRY_ASSIGN(Unique<VkDescriptorPool> created,
                     device_.create(device_.vkCreateDescriptorPool, device_.vkDestroyDescriptorPool,
                                    info, "create a descriptor pool"));
    pools_.push_back({std::move(created)});
    return &pools_.back();
}

}  // namespace bulti::gpu::vulkan
