// Device memory. A committed resource costs a call into the kernel, so small ones share heaps.
#pragma once

#include "gpu/d3d12/native_device.h"
#include "gpu/tracking/range_allocator.h"

namespace bulti::gpu::d3d12 {

class MemoryAllocator {
    struct Block;

    struct Release {
        MemoryAllocator* allocator;
        std::uint64_t offset;
        std::uint64_t size;

        void operator()(Block* block) const;
    };

public:
    /// Releases the resource, and then gives its range back, when it goes out of scope.
    struct Allocation {
        std::unique_ptr<Block, Release> range;  ///< Null if the resource is committed.
        ComPtr<ID3D12Resource> resource;
    };

    explicit MemoryAllocator(const NativeDevice& device) : device_(device) {}

    /// Makes a resource in the given state, with memory behind it.
    [[nodiscard]] Result<Allocation> create(std::string_view name, const D3D12_RESOURCE_DESC& desc,
                                            Memory memory, State state);

private:
    struct Block {
        ComPtr<ID3D12Heap> heap;
        RangeAllocator ranges;
        bool buffers = false;  ///< On heap tier 1, buffers and textures cannot mix.
    };

    Result<std::unique_ptr<Block, Release>> reserve(std::string_view name, bool buffer,
                                                    const D3D12_RESOURCE_ALLOCATION_INFO& needs);

    const NativeDevice& device_;
    std::vector<std::unique_ptr<Block>> blocks_;
};

}  // namespace bulti::gpu::d3d12
