// Buffers and textures.
#pragma once

#include "gpu/d3d12/memory.h"

namespace bulti::gpu::d3d12 {

struct NativeBuffer final : StatefulBuffer {
    using StatefulBuffer::StatefulBuffer;

    void refresh_mapping() const override;

    MemoryAllocator::Allocation allocation;
    D3D12_GPU_VIRTUAL_ADDRESS address = 0;
    /// What `mapped` points to in Memory::Readback. The resource itself is mapped only while this
    /// is filled, since the debug layer objects to a copy into a buffer that stays mapped.
    std::vector<std::byte> read_back;
};

struct NativeTexture final : StatefulTexture {
    using StatefulTexture::StatefulTexture;

    MemoryAllocator::Allocation allocation;  ///< Empty if the texture is a host's.
};

[[nodiscard]] inline ID3D12Resource* handle_of(BufferObject* buffer) {
    return resource_of(buffer).handle;
}

[[nodiscard]] inline ID3D12Resource* handle_of(TextureObject* texture) {
    return resource_of(texture).handle;
}

[[nodiscard]] inline D3D12_GPU_VIRTUAL_ADDRESS address_of(const BufferRange& range) {
    return static_cast<const NativeBuffer*>(range.buffer)->address + range.offset;
}

[[nodiscard]] Result<std::unique_ptr<BufferObject>> make_buffer(const NativeDevice& device,
                                                                MemoryAllocator& allocator,
                                                                const BufferDesc& desc);
[[nodiscard]] Result<std::unique_ptr<TextureObject>> make_texture(const NativeDevice& device,
                                                                  MemoryAllocator& allocator,
                                                                  const TextureDesc& desc);

/// Fails unless `resource` can do all that `desc` says of it. A view that it cannot have would
/// remove the device.
[[nodiscard]] Result<void> check_lent_texture(ID3D12Resource* resource, const TextureDesc& desc);

}  // namespace bulti::gpu::d3d12
