// The NativeEncoder's clears and copies.
#include "gpu/d3d12/encoder.h"

#include "gpu/command_list.h"
#include "gpu/d3d12/formats.h"
#include "gpu/d3d12/resources.h"

#include <algorithm>

namespace bulti::gpu::d3d12 {
namespace {

D3D12_TEXTURE_COPY_LOCATION subresource_location(const TextureRange& range) {
    D3D12_TEXTURE_COPY_LOCATION location{.pResource = handle_of(range.texture),
                                         .Type = D3D12_TEXTURE_COPY_TYPE_SUBRESOURCE_INDEX};
    location.SubresourceIndex = range.first_layer * range.texture->desc.mips + range.first_mip;
    return location;
}

D3D12_TEXTURE_COPY_LOCATION rows_location(const BufferRange& buffer, const TexelBox& box) {
    const Format format = box.subresource.texture->desc.format;
    const glm::uvec3& extent = box.extent;
    D3D12_TEXTURE_COPY_LOCATION location{.pResource = handle_of(buffer.buffer),
                                         .Type = D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT};
    location.PlacedFootprint = {buffer.offset,
                                {footprint_format(format), extent.x, extent.y, extent.z,
                                 static_cast<UINT>(row_pitch(format, extent.x))}};
    return location;
}

}  // namespace

void NativeEncoder::clear(const BufferRange& destination) {
    const std::uint64_t piece = zeros_->desc.size;
    if (!std::exchange(has_zeros_, true)) {
        copy(BufferRange{zeros_.get(), 0, piece}, BufferRange{first_zeros_.get(), 0, piece});
    }
    for (std::uint64_t done = 0; done < destination.size; done += piece) {
        const std::uint64_t size = std::min(piece, destination.size - done);
        copy(BufferRange{destination.buffer, destination.offset + done, size},
             BufferRange{zeros_.get(), 0, size});
    }
}

void NativeEncoder::copy(const BufferRange& destination, const BufferRange& source) {
    barriers_.need(destination.buffer, kCopyDestination);
    barriers_.need(source.buffer, kCopySource);
    barriers_.record(*commands_);
    commands_->CopyBufferRegion(handle_of(destination.buffer), destination.offset,
                                handle_of(source.buffer), source.offset, source.size);
}

void NativeEncoder::copy(const TexelBox& destination, const BufferRange& source) {
    barriers_.need(destination.subresource, kCopyDestination);
    barriers_.need(source.buffer, kCopySource);
    barriers_.record(*commands_);
    const D3D12_TEXTURE_COPY_LOCATION to = subresource_location(destination.subresource);
    const D3D12_TEXTURE_COPY_LOCATION from = rows_location(source, destination);
    const glm::uvec3& corner = destination.corner;
    commands_->CopyTextureRegion(&to, corner.x, corner.y, corner.z, &from, nullptr);
}

// Always a whole subresource, which is all that Direct3D copies of a depth texture.
void NativeEncoder::copy(const BufferRange& destination, const TexelBox& source) {
    barriers_.need(destination.buffer, kCopyDestination);
    barriers_.need(source.subresource, kCopySource);
    barriers_.record(*commands_);
    const D3D12_TEXTURE_COPY_LOCATION to = rows_location(destination, source);
    const D3D12_TEXTURE_COPY_LOCATION from = subresource_location(source.subresource);
    commands_->CopyTextureRegion(&to, 0, 0, 0, &from, nullptr);
}

void NativeEncoder::copy(const TexelBox& destination, const TexelBox& source) {
    barriers_.need(destination.subresource, kCopyDestination);
    barriers_.need(source.subresource, kCopySource);
    barriers_.record(*commands_);
    const D3D12_TEXTURE_COPY_LOCATION to = subresource_location(destination.subresource);
    const D3D12_TEXTURE_COPY_LOCATION from = subresource_location(source.subresource);
    const glm::uvec3& corner = destination.corner;
    const glm::uvec3 end = source.corner + source.extent;
    const D3D12_BOX box{source.corner.x, source.corner.y, source.corner.z, end.x, end.y, end.z};
    commands_->CopyTextureRegion(&to, corner.x, corner.y, corner.z, &from, &box);
}

}  // namespace bulti::gpu::d3d12
