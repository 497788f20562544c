// Device memory. Drivers allow as few as 4096 allocations, so small resources share blocks.
#pragma once

#include "gpu/tracking/range_allocator.h"
#include "gpu/vulkan/native_device.h"

namespace bulti::gpu::vulkan {

struct MemoryRequest {
    std::string_view name;
    VkMemoryRequirements requirements{};
    Memory memory = Memory::Device;
    VkBuffer buffer = VK_NULL_HANDLE;  ///< Either this or the image.
    VkImage image = VK_NULL_HANDLE;
};

class MemoryAllocator {
    struct Block;

    struct Release {
        MemoryAllocator* allocator;
        VkDeviceSize offset;
        VkDeviceSize size;

        void operator()(Block* block) const;
    };

public:
    /// Gives its range back when it goes out of scope.
    struct Allocation {
        std::unique_ptr<Block, Release> range;
        std::byte* mapped = nullptr;  ///< Null in Memory::Device.
    };

    explicit MemoryAllocator(const NativeDevice& device);

    /// Finds memory for the buffer or image, and binds it.
    [[nodiscard]] Result<Allocation> bind(const MemoryRequest& request);

private:
    struct Block {
        Unique<VkDeviceMemory> memory;
        RangeAllocator ranges;
        std::uint32_t type = 0;
        Memory use = Memory::Device;
        bool images = false;  ///< Images and buffers never mix, so their granularity is no matter.
        bool dedicated = false;
        std::byte* mapped = nullptr;
    };

    Result<Allocation> allocate(const MemoryRequest& request);
    [[nodiscard]] Result<std::uint32_t> choose_type(const MemoryRequest& request) const;
    /// With no `shared_size`, the block is dedicated to the request's resource.
    Result<Block*> add_block(const MemoryRequest& request, std::uint32_t type,
                             std::optional<VkDeviceSize> shared_size);
    std::optional<Allocation> place(Block& block, const VkMemoryRequirements& requirements);

    const NativeDevice& device_;
    VkPhysicalDeviceMemoryProperties types_{};
    std::vector<std::unique_ptr<Block>> blocks_;
};

}  // namespace bulti::gpu::vulkan
