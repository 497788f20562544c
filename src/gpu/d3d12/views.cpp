#include "gpu/d3d12/views.h"

#include "gpu/d3d12/formats.h"
#include "gpu/d3d12/resources.h"

namespace bulti::gpu::d3d12 {
namespace {

UINT element_count(const BufferRange& range) {
    return static_cast<UINT>(range.size / range.stride);
}

D3D12_SHADER_RESOURCE_VIEW_DESC read_view(const BufferRange& range) {
    D3D12_SHADER_RESOURCE_VIEW_DESC view{
        .ViewDimension = D3D12_SRV_DIMENSION_BUFFER,
        .Shader4ComponentMapping = D3D12_DEFAULT_SHADER_4_COMPONENT_MAPPING};
    view.Buffer = {range.offset / range.stride, element_count(range), range.stride};
    return view;
}

D3D12_UNORDERED_ACCESS_VIEW_DESC writable_view(const BufferRange& range) {
    D3D12_UNORDERED_ACCESS_VIEW_DESC view{.ViewDimension = D3D12_UAV_DIMENSION_BUFFER};
    view.Buffer = {range.offset / range.stride, element_count(range), range.stride};
    return view;
}

D3D12_SHADER_RESOURCE_VIEW_DESC read_view(const TextureRange& range, TextureKind dimension) {
    const TextureDesc& desc = range.texture->desc;
    D3D12_SHADER_RESOURCE_VIEW_DESC view{
        .Format = shader_format(desc.format),
        .Shader4ComponentMapping = D3D12_DEFAULT_SHADER_4_COMPONENT_MAPPING};
    if (desc.samples > 1 && dimension == TextureKind::Flat) {
        view.ViewDimension = D3D12_SRV_DIMENSION_TEXTURE2DMS;
    } else if (desc.samples > 1) {
        view.ViewDimension = D3D12_SRV_DIMENSION_TEXTURE2DMSARRAY;
        view.Texture2DMSArray = {range.first_layer, range.layers};
    } else if (dimension == TextureKind::Flat) {
        view.ViewDimension = D3D12_SRV_DIMENSION_TEXTURE2D;
        view.Texture2D = {range.first_mip, range.mips};
    } else if (dimension == TextureKind::Array) {
        view.ViewDimension = D3D12_SRV_DIMENSION_TEXTURE2DARRAY;
        view.Texture2DArray = {range.first_mip, range.mips, range.first_layer, range.layers};
    } else if (dimension == TextureKind::Cube) {
        view.ViewDimension = D3D12_SRV_DIMENSION_TEXTURECUBE;
        view.TextureCube = {range.first_mip, range.mips};
    } else {
        view.ViewDimension = D3D12_SRV_DIMENSION_TEXTURE3D;
        view.Texture3D = {range.first_mip, range.mips};
    }
    return view;
}

D3D12_UNORDERED_ACCESS_VIEW_DESC writable_view(const TextureRange& range, TextureKind dimension) {
    D3D12_UNORDERED_ACCESS_VIEW_DESC view{.Format = to_dxgi(range.texture->desc.format)};
    if (dimension == TextureKind::Flat) {
        view.ViewDimension = D3D12_UAV_DIMENSION_TEXTURE2D;
        view.Texture2D = {range.first_mip};
    } else if (dimension == TextureKind::Volume) {
        view.ViewDimension = D3D12_UAV_DIMENSION_TEXTURE3D;
        view.Texture3D = {range.first_mip, 0, extent_of(range).z};
    } else {
        view.ViewDimension = D3D12_UAV_DIMENSION_TEXTURE2DARRAY;
        view.Texture2DArray = {range.first_mip, range.first_layer, range.layers};
    }
    return view;
}

}  // namespace

void write_view(const NativeDevice& device, const ShaderBinding& binding,
                const BoundResource& resource, D3D12_CPU_DESCRIPTOR_HANDLE destination) {
    const bool buffer = resource.buffer.buffer != nullptr;
    ID3D12Resource* const handle =
        buffer ? handle_of(resource.buffer.buffer) : handle_of(resource.texture.texture);
    if (binding.kind == BindingKind::ReadBuffer || binding.kind == BindingKind::ReadTexture) {
        const D3D12_SHADER_RESOURCE_VIEW_DESC view =
            buffer ? read_view(resource.buffer) : read_view(resource.texture, binding.dimension);
        device->CreateShaderResourceView(handle, &view, destination);
    } else {
        const D3D12_UNORDERED_ACCESS_VIEW_DESC view =
            buffer ? writable_view(resource.buffer)
                   : writable_view(resource.texture, binding.dimension);
        device->CreateUnorderedAccessView(handle, nullptr, &view, destination);
    }
}

// A target's view is an array even of one layer, which any 2D texture allows.
void write_color_view(const NativeDevice& device, const TextureRange& range,
                      D3D12_CPU_DESCRIPTOR_HANDLE destination) {
    const TextureDesc& desc = range.texture->desc;
    D3D12_RENDER_TARGET_VIEW_DESC view{.Format = to_dxgi(desc.format)};
    if (desc.samples > 1) {
        view.ViewDimension = D3D12_RTV_DIMENSION_TEXTURE2DMSARRAY;
        view.Texture2DMSArray = {range.first_layer, range.layers};
    } else {
        view.ViewDimension = D3D12_RTV_DIMENSION_TEXTURE2DARRAY;
        view.Texture2DArray = {range.first_mip, range.first_layer, range.layers};
    }
    device->CreateRenderTargetView(handle_of(range.texture), &view, destination);
}

void write_depth_view(const NativeDevice& device, const TextureRange& range, bool read_only,
                      D3D12_CPU_DESCRIPTOR_HANDLE destination) {
    const TextureDesc& desc = range.texture->desc;
    D3D12_DEPTH_STENCIL_VIEW_DESC view{.Format = to_dxgi(desc.format)};
    if (read_only) {
        view.Flags = D3D12_DSV_FLAG_READ_ONLY_DEPTH;
        if (has_stencil(desc.format)) {
            view.Flags |= D3D12_DSV_FLAG_READ_ONLY_STENCIL;
        }
    }
    if (desc.samples > 1) {
        view.ViewDimension = D3D12_DSV_DIMENSION_TEXTURE2DMSARRAY;
        view.Texture2DMSArray = {range.first_layer, range.layers};
    } else {
        view.ViewDimension = D3D12_DSV_DIMENSION_TEXTURE2DARRAY;
        view.Texture2DArray = {range.first_mip, range.first_layer, range.layers};
    }
    device->CreateDepthStencilView(handle_of(range.texture), &view, destination);
}

}  // namespace bulti::gpu::d3d12
