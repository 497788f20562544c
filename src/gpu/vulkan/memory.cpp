#include "gpu/vulkan/memory.h"

#include "core/assert.h"

#include <fmt/format.h>

namespace bulti::gpu::vulkan {
namespace {

/// The properties that suit a use: the best, then the least that will do.
std::array<VkMemoryPropertyFlags, 2> wanted_properties(Memory memory) {
    constexpr VkMemoryPropertyFlags kMappable =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    switch (memory) {
        case Memory::Readback:
            return {kMappable | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, kMappable};
        case Memory::Staging:
            return {kMappable, kMappable};
        case Memory::Device:
            break;
    }
    return {VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0};
}

}  // namespace

void MemoryAllocator::Release::operator()(Block* block) const {
    block->ranges.release(offset, size);
    if (block->ranges.unused()) {
        std::erase_if(allocator->blocks_,
                      [&](const std::unique_ptr<Block>& owned) { return owned.get() == block; });
    }
}

MemoryAllocator::MemoryAllocator(const NativeDevice& device) : device_(device) {
    device.vkGetPhysicalDeviceMemoryProperties(device.host.physical_device, &types_);
}

Result<MemoryAllocator::Allocation> MemoryAllocator::bind(const MemoryRequest& request) {
    BULTI_TRY_ASSIGN(Allocation allocation, allocate(request));
    VkDevice device = device_.host.device;
    VkDeviceMemory memory = *allocation.range->memory;
    const VkDeviceSize offset = allocation.range.get_deleter().offset;
    BULTI_TRY(check(request.image != VK_NULL_HANDLE
                        ? device_.vkBindImageMemory(device, request.image, memory, offset)
                        : device_.vkBindBufferMemory(device, request.buffer, memory, offset),
                    "bind memory to", request.name));
    return allocation;
}

Result<MemoryAllocator::Allocation> MemoryAllocator::allocate(const MemoryRequest& request) {
    BULTI_TRY_ASSIGN(const std::uint32_t type, choose_type(request));
    const VkDeviceSize size = request.requirements.size;
    const bool large = size > kLargestInBlock;
    VkDeviceSize held = 0;
    for (const std::unique_ptr<Block>& block : blocks_) {
        if (!large && !block->dedicated && block->type == type && block->use == request.memory &&
            block->images == (request.image != VK_NULL_HANDLE)) {
            if (std::optional<Allocation> allocation = place(*block, request.requirements)) {
                return std::move(*allocation);
            }
            held += block->ranges.capacity();
        }
    }
    Result<Block*> block =
        add_block(request, type, large ? std::nullopt : std::optional(next_block_size(held, size)));
    if (!block && !large) {
        // There may be room for the resource where there is none for a whole block.
        block = add_block(request, type, std::nullopt);
    }
    BULTI_TRY(block);
    std::optional<Allocation> allocation = place(**block, request.requirements);
    BULTI_ASSERT(allocation, "a new block has no room for the resource that it was made for");
    return std::move(*allocation);
}

Result<std::uint32_t> MemoryAllocator::choose_type(const MemoryRequest& request) const {
    const VkMemoryRequirements& requirements = request.requirements;
    for (const VkMemoryPropertyFlags wanted : wanted_properties(request.memory)) {
        for (std::uint32_t type = 0; type < types_.memoryTypeCount; ++type) {
            const auto& [properties, heap] = types_.memoryTypes[type];
            if ((requirements.memoryTypeBits >> type & 1U) != 0 &&
                (properties & wanted) == wanted &&
                requirements.size <= types_.memoryHeaps[heap].size &&
                requirements.size <= device_.properties.max_allocation_size) {
                return type;
            }
        }
    }
    return fail(Code::OutOfMemory,
                fmt::format("'{}' needs {} bytes, more than the device can allocate at once",
                            request.name, requirements.size),
                "make it smaller");
}

Result<MemoryAllocator::Block*> MemoryAllocator::add_block(
    const MemoryRequest& request, std::uint32_t type, std::optional<VkDeviceSize> shared_size) {
    const bool dedicated = !shared_size;
    const VkMemoryDedicatedAllocateInfo owner{
        .sType = VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO,
        .image = request.image,
        .buffer = request.buffer};
    const VkMemoryAllocateInfo info{
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .pNext = dedicated ? &owner : nullptr,
        .allocationSize = shared_size.value_or(request.requirements.size),
        .memoryTypeIndex = type};
    BULTI_TRY_ASSIGN(Unique<VkDeviceMemory> memory,
                     device_.create(device_.vkAllocateMemory, device_.vkFreeMemory, info,
                                    "allocate memory for", request.name));
    void* mapped = nullptr;
    if (request.memory != Memory::Device) {
        BULTI_TRY(
            check(device_.vkMapMemory(device_.host.device, *memory, 0, VK_WHOLE_SIZE, 0, &mapped),
                  "map the memory of", request.name));
    }
    blocks_.push_back(std::make_unique<Block>(
        Block{std::move(memory), RangeAllocator(info.allocationSize), type, request.memory,
              request.image != VK_NULL_HANDLE, dedicated, static_cast<std::byte*>(mapped)}));
    return blocks_.back().get();
}

std::optional<MemoryAllocator::Allocation> MemoryAllocator::place(
    Block& block, const VkMemoryRequirements& requirements) {
    const std::optional<std::uint64_t> offset =
        block.ranges.allocate(requirements.size, requirements.alignment);
    if (!offset) {
        return std::nullopt;
    }
    return Allocation{{&block, Release{this, *offset, requirements.size}},
                      block.mapped != nullptr ? block.mapped + *offset : nullptr};
}

}  // namespace bulti::gpu::vulkan
