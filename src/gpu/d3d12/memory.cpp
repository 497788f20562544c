#include "gpu/d3d12/memory.h"

#include <algorithm>

namespace bulti::gpu::d3d12 {
namespace {

D3D12_HEAP_PROPERTIES heap_properties(Memory memory) {
    return {.Type = memory == Memory::Staging    ? D3D12_HEAP_TYPE_UPLOAD
                    : memory == Memory::Readback ? D3D12_HEAP_TYPE_READBACK
                                                 : D3D12_HEAP_TYPE_DEFAULT};
}

}  // namespace

void MemoryAllocator::Release::operator()(Block* block) const {
    block->ranges.release(offset, size);
    if (block->ranges.unused()) {
        std::erase_if(allocator->blocks_,
                      [&](const std::unique_ptr<Block>& other) { return other.get() == block; });
    }
}

Result<MemoryAllocator::Allocation> MemoryAllocator::create(std::string_view name,
                                                            const D3D12_RESOURCE_DESC& desc,
                                                            Memory memory, State state) {
    // A placed target is corrupt until it is first cleared, discarded or copied over, and a pass
    // may begin by keeping what is there. So targets are committed.
    const bool target = (desc.Flags & (D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET |
                                       D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL)) != 0;
    const D3D12_RESOURCE_ALLOCATION_INFO needs = device_->GetResourceAllocationInfo(0, 1, &desc);
    const auto first_state = static_cast<D3D12_RESOURCE_STATES>(state);
    Allocation allocation;
    HRESULT result = S_OK;
    if (target || memory != Memory::Device || needs.SizeInBytes > kLargestInBlock) {
        const D3D12_HEAP_PROPERTIES heap = heap_properties(memory);
        result = device_->CreateCommittedResource(&heap, D3D12_HEAP_FLAG_NONE, &desc, first_state,
                                                  nullptr,
                                                  IID_PPV_ARGS(allocation.resource.GetAddressOf()));
    } else {
        // A range is used again only after its last frame has completed, so no aliasing barrier
        // is due.
        BULTI_TRY_ASSIGN(allocation.range,
                         reserve(name, desc.Dimension == D3D12_RESOURCE_DIMENSION_BUFFER, needs));
        result = device_->CreatePlacedResource(
            allocation.range->heap.Get(), allocation.range.get_deleter().offset, &desc, first_state,
            nullptr, IID_PPV_ARGS(allocation.resource.GetAddressOf()));
    }
    BULTI_TRY(device_.check(result, "create", name));
    set_name(*allocation.resource.Get(), name);
    return allocation;
}

Result<std::unique_ptr<MemoryAllocator::Block, MemoryAllocator::Release>> MemoryAllocator::reserve(
    std::string_view name, bool buffer, const D3D12_RESOURCE_ALLOCATION_INFO& needs) {
    const auto place = [&](Block& block) {
        const std::optional<std::uint64_t> offset =
            block.buffers == buffer ? block.ranges.allocate(needs.SizeInBytes, needs.Alignment)
                                    : std::nullopt;
        return std::unique_ptr<Block, Release>(offset ? &block : nullptr,
                                               {this, offset.value_or(0), needs.SizeInBytes});
    };
    std::uint64_t held = 0;
    for (const std::unique_ptr<Block>& block : blocks_) {
        if (std::unique_ptr<Block, Release> range = place(*block)) {
            return range;
        }
        held += block->buffers == buffer ? block->ranges.capacity() : 0;
    }
    const D3D12_HEAP_DESC desc{.SizeInBytes = next_block_size(held, needs.SizeInBytes),
                               .Properties = heap_properties(Memory::Device),
                               .Flags = buffer ? D3D12_HEAP_FLAG_ALLOW_ONLY_BUFFERS
                                               : D3D12_HEAP_FLAG_ALLOW_ONLY_NON_RT_DS_TEXTURES};
    ComPtr<ID3D12Heap> heap;
    BULTI_TRY(device_.check(device_->CreateHeap(&desc, IID_PPV_ARGS(heap.GetAddressOf())),
                            "find memory for", name));
    blocks_.push_back(
        std::make_unique<Block>(Block{heap, RangeAllocator(desc.SizeInBytes), buffer}));
    return place(*blocks_.back());
}

}  // namespace bulti::gpu::d3d12
