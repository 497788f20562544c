#include "gpu/d3d12/resources.h"

#include "gpu/d3d12/formats.h"
#include "gpu/tracking/refusals.h"

#include <fmt/format.h>

#include <cstring>

namespace bulti::gpu::d3d12 {
namespace {

/// The most that Direct3D 12 promises on any device, however much memory it has.
constexpr std::uint64_t kLargestResource = std::uint64_t{2} << 30;

D3D12_RESOURCE_DESC texture_desc(const TextureDesc& desc) {
    const bool volume = desc.kind == TextureKind::Volume;
    D3D12_RESOURCE_FLAGS flags = D3D12_RESOURCE_FLAG_NONE;
    if (desc.render_target) {
        flags |= is_depth(desc.format) ? D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL
                                       : D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET;
    }
    if (desc.shader_writable) {
        flags |= D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS;
    }
    return {.Dimension =
                volume ? D3D12_RESOURCE_DIMENSION_TEXTURE3D : D3D12_RESOURCE_DIMENSION_TEXTURE2D,
            .Width = desc.width,
            .Height = desc.height,
            .DepthOrArraySize = static_cast<UINT16>(volume ? desc.depth : desc.layers),
            .MipLevels = static_cast<UINT16>(desc.mips),
            .Format = resource_format(desc.format),
            .SampleDesc = {desc.samples, 0},
            .Flags = flags};
}

Result<void> check_texture_support(const NativeDevice& device, const TextureDesc& desc) {
    UINT features = desc.kind == TextureKind::Volume ? D3D12_FORMAT_SUPPORT1_TEXTURE3D
                                                     : D3D12_FORMAT_SUPPORT1_TEXTURE2D;
    if (desc.render_target) {
        features |= is_depth(desc.format) ? D3D12_FORMAT_SUPPORT1_DEPTH_STENCIL
                                          : D3D12_FORMAT_SUPPORT1_RENDER_TARGET;
    }
    if (desc.shader_writable) {
        features |= D3D12_FORMAT_SUPPORT1_TYPED_UNORDERED_ACCESS_VIEW;
    }
    if (!device.supports(to_dxgi(desc.format), features) ||
        !device.supports_samples(to_dxgi(desc.format), desc.samples)) {
        return unusable_format(desc);
    }
    if (first_mip_bytes(desc) > kLargestResource) {
        return too_large(desc);
    }
    return {};
}

}  // namespace

void NativeBuffer::refresh_mapping() const {
    constexpr D3D12_RANGE kNothingWritten{};
    const D3D12_RANGE read{0, read_back.size()};
    void* bytes = nullptr;
    // It fails only on a removed device, which the next wait reports.
    if (!read_back.empty() && SUCCEEDED(resource.handle->Map(0, &read, &bytes))) {
        std::memcpy(mapped, bytes, read_back.size());
        resource.handle->Unmap(0, &kNothingWritten);
    }
}

Result<std::unique_ptr<BufferObject>> make_buffer(const NativeDevice& device,
                                                  MemoryAllocator& allocator,
                                                  const BufferDesc& desc) {
    if (desc.size > kLargestResource) {
        return too_large(desc, kLargestResource);
    }
    const D3D12_RESOURCE_DESC native{
        .Dimension = D3D12_RESOURCE_DIMENSION_BUFFER,
        // Constants are read in whole blocks of this size, with no bounds check.
        .Width = round_up(desc.size, kBindingAlignment),
        .Height = 1,
        .DepthOrArraySize = 1,
        .MipLevels = 1,
        .SampleDesc = {1, 0},
        .Layout = D3D12_TEXTURE_LAYOUT_ROW_MAJOR,
        .Flags = desc.shader_writable ? D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS
                                      : D3D12_RESOURCE_FLAG_NONE};
    auto buffer = std::make_unique<NativeBuffer>(desc.memory);
    BULTI_TRY_ASSIGN(buffer->allocation, allocator.create(desc.name, native, desc.memory,
                                                          buffer->resource.parts[0].recorded));
    ID3D12Resource* const handle = buffer->allocation.resource.Get();
    buffer->resource.handle = handle;
    buffer->address = handle->GetGPUVirtualAddress();
    if (desc.memory == Memory::Readback) {
        buffer->read_back.resize(static_cast<std::size_t>(desc.size));
        buffer->mapped = buffer->read_back.data();
    } else if (desc.memory == Memory::Staging) {
        constexpr D3D12_RANGE kNothingRead{};
        void* bytes = nullptr;
        BULTI_TRY(device.check(handle->Map(0, &kNothingRead, &bytes), "map", desc.name));
        buffer->mapped = static_cast<std::byte*>(bytes);
    }
    return buffer;
}

Result<std::unique_ptr<TextureObject>> make_texture(const NativeDevice& device,
                                                    MemoryAllocator& allocator,
                                                    const TextureDesc& desc) {
    BULTI_TRY(check_texture_support(device, desc));
    auto texture = std::make_unique<NativeTexture>(desc);
    BULTI_TRY_ASSIGN(texture->allocation,
                     allocator.create(desc.name, texture_desc(desc), Memory::Device, kCommon));
    texture->resource.handle = texture->allocation.resource.Get();
    return texture;
}

Result<void> check_lent_texture(ID3D12Resource* resource, const TextureDesc& desc) {
    if (resource == nullptr) {
        return fail(Code::BadValue, fmt::format("texture '{}' has no resource", desc.name));
    }
    const D3D12_RESOURCE_DESC actual = resource->GetDesc();
    const D3D12_RESOURCE_DESC wanted = texture_desc(desc);
    if (actual.Dimension != wanted.Dimension || actual.Width != wanted.Width ||
        actual.Height != wanted.Height || actual.DepthOrArraySize != wanted.DepthOrArraySize ||
        actual.MipLevels != wanted.MipLevels || actual.SampleDesc.Count != desc.samples) {
        return fail(Code::BadValue,
                    fmt::format("the resource of texture '{}' is {} x {} x {}, with {} mips and {} "
                                "samples, which is not how it was described",
                                desc.name, actual.Width, actual.Height, actual.DepthOrArraySize,
                                actual.MipLevels, actual.SampleDesc.Count));
    }
    if ((actual.Flags & wanted.Flags) != wanted.Flags) {
        return fail(Code::BadValue,
                    fmt::format("the resource of texture '{}' does not allow the writes described",
                                desc.name));
    }
    const bool unreadable = (actual.Flags & D3D12_RESOURCE_FLAG_DENY_SHADER_RESOURCE) != 0 ||
                            (is_depth(desc.format) && actual.Format != wanted.Format);
    if (unreadable && !desc.render_target) {
        return fail(Code::BadValue, fmt::format("shaders cannot read texture '{}'", desc.name),
                    "leave out DENY_SHADER_RESOURCE, and give a depth texture a TYPELESS format");
    }
    return {};
}

}  // namespace bulti::gpu::d3d12
