// The Recorder's staging, uploads, clears and copies.
#include "gpu/tracking/recorder.h"

#include "core/assert.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace bulti::gpu {
namespace {

constexpr std::uint64_t kTexelDataAlignment = 512;  // Direct3D 12's rule.

/// How a box of texels lies in a buffer. A volume's slices follow one another.
struct Rows {
    std::uint64_t count = 0;
    std::uint64_t size = 0;
    std::uint64_t pitch = 0;
};

Rows rows_of(const TexelBox& box) {
    const TextureDesc& desc = box.subresource.texture->desc;
    BULTI_ASSERT(desc.samples == 1,
                 fmt::format("'{}' is multisampled, so it cannot be copied", desc.name));
    const glm::uvec3& extent = box.extent;
    return {std::uint64_t{extent.y} * extent.z,
            std::uint64_t{extent.x} * bytes_per_texel(desc.format),
            row_pitch(desc.format, extent.x)};
}

TexelBox box_of(const TextureRange& subresource, const Rectangle& area) {
    const TexelBox box{subresource, {area.x, area.y, 0}, {area.width, area.height, 1}};
    BULTI_ASSERT(glm::all(glm::lessThanEqual(box.corner + box.extent, extent_of(subresource))),
                 fmt::format("a copy reaches past the edge of '{}'", subresource.texture->name));
    return box;
}

void assert_room(const BufferRange& destination, std::uint64_t size) {
    BULTI_ASSERT(size <= destination.size,
                 fmt::format("{} bytes are copied to a view of {} bytes of '{}'", size,
                             destination.size, destination.buffer->name));
}

/// Returns the end of the copy. With the iterators of a span, GCC would copy a byte at a time.
std::byte* copy_bytes(std::span<const std::byte> bytes, std::byte* destination) {
    return std::copy_n(bytes.data(), bytes.size(), destination);
}

}  // namespace

BufferView Recorder::stage_bytes(std::span<const std::byte> bytes, std::uint32_t stride) {
    BULTI_ASSERT(stride > 0, "staged bytes have a stride of 0");
    const std::optional<StagingRing::Piece> piece =
        stage(bytes.empty() ? stride : bytes.size(), std::lcm(kBindingAlignment, stride));
    if (!piece) {
        return {};
    }
    std::fill(copy_bytes(bytes, piece->bytes.data()), std::to_address(piece->bytes.end()),
              std::byte{0});
    BufferView view = piece->view;
    view.stride = stride;
    return view;
}

void Recorder::upload(const BufferView& destination, std::span<const std::byte> bytes) {
    if (!may_record_outside_pass("an upload")) {
        return;
    }
    if (bytes.empty()) {
        make_readable(destination);
    } else if (const std::optional<StagingRing::Piece> piece = stage(bytes.size(), kWordSize)) {
        copy_bytes(bytes, piece->bytes.data());
        copy(destination, piece->view);
    }
}

void Recorder::upload(const Subresource& destination, std::span<const std::byte> texels) {
    if (may_record_outside_pass("an upload")) {
        upload(all_texels(device_.resolve(destination)), texels);
    }
}

void Recorder::upload(const Subresource& destination, const Rectangle& area,
                      std::span<const std::byte> texels) {
    if (may_record_outside_pass("an upload")) {
        upload(box_of(device_.resolve(destination), area), texels);
    }
}

void Recorder::upload(const TexelBox& destination, std::span<const std::byte> texels) {
    const TextureRange& range = destination.subresource;
    const Rows rows = rows_of(destination);
    BULTI_ASSERT(texels.size() == rows.count * rows.size,
                 fmt::format("mip {} of '{}' takes {} bytes, not {}", range.first_mip,
                             range.texture->name, rows.count * rows.size, texels.size()));
    const std::optional<StagingRing::Piece> piece =
        stage(rows.count * rows.pitch, kTexelDataAlignment);
    if (!piece) {
        return;
    }
    for (std::uint64_t row = 0; row < rows.count; ++row) {
        copy_bytes(texels.subspan(row * rows.size, rows.size), &piece->bytes[row * rows.pitch]);
    }
    tracker_.use(range, Access::CopyDestination);
    flush_barriers();
    encoder_.copy(destination, device_.resolve(piece->view));
    tracker_.settle(range, Access::Readable);
}

void Recorder::clear(const BufferView& destination) {
    if (!may_record_outside_pass("a clear")) {
        return;
    }
    const BufferRange range = device_.resolve(destination);
    BULTI_ASSERT(range.offset % kWordSize == 0 && range.size % kWordSize == 0,
                 fmt::format("a clear of '{}' covers part of a word", range.buffer->name));
    begin_copy_to(*range.buffer);
    encoder_.clear(range);
    end_copy_to(*range.buffer);
}

void Recorder::copy(const BufferView& destination, const BufferView& source) {
    if (!may_record_outside_pass("a copy")) {
        return;
    }
    const BufferRange to = device_.resolve(destination);
    const BufferRange from = device_.resolve(source);
    assert_room(to, from.size);
    BULTI_ASSERT(from.buffer->desc.memory != Memory::Readback,
                 fmt::format("a copy reads the readback buffer '{}'", from.buffer->name));
    tracker_.use(*from.buffer, Access::Readable);
    begin_copy_to(*to.buffer);
    encoder_.copy(to, from);
    end_copy_to(*to.buffer);
}

void Recorder::copy(Buffer destination, const Subresource& source) {
    if (!may_record_outside_pass("a copy")) {
        return;
    }
    const BufferRange to = device_.resolve(BufferView{destination});
    const TextureRange from = device_.resolve(source);
    const Rows rows = rows_of(all_texels(from));
    assert_room(to, (rows.count - 1) * rows.pitch + rows.size);
    tracker_.use(from, Access::CopySource);
    begin_copy_to(*to.buffer);
    encoder_.copy(to, all_texels(from));
    end_copy_to(*to.buffer);
    tracker_.settle(from, Access::Readable);
}

void Recorder::copy(const Subresource& destination, glm::uvec2 corner, const Subresource& source,
                    const Rectangle& area) {
    if (!may_record_outside_pass("a copy")) {
        return;
    }
    const TexelBox to =
        box_of(device_.resolve(destination), {corner.x, corner.y, area.width, area.height});
    const TexelBox from = box_of(device_.resolve(source), area);
    BULTI_ASSERT(to.subresource.texture->desc.format == from.subresource.texture->desc.format,
                 fmt::format("'{}' is copied to a texture of another format",
                             from.subresource.texture->name));
    tracker_.use(from.subresource, Access::CopySource);
    tracker_.use(to.subresource, Access::CopyDestination);
    flush_barriers();
    encoder_.copy(to, from);
    tracker_.settle(from.subresource, Access::Readable);
    tracker_.settle(to.subresource, Access::Readable);
}

std::optional<StagingRing::Piece> Recorder::stage(std::uint64_t size, std::uint64_t alignment) {
    BULTI_ASSERT(recording_, "bytes are staged outside a recording");
    if (!status_) {
        return std::nullopt;
    }
    Result<StagingRing::Piece> piece = staging_.allocate(size, alignment);
    if (!piece) {
        status_ = Failure(std::move(piece.error()));
        return std::nullopt;
    }
    return *piece;
}

void Recorder::begin_copy_to(BufferObject& destination) {
    BULTI_ASSERT(destination.desc.memory != Memory::Staging, "a command writes to staged bytes");
    tracker_.use(destination, Access::CopyDestination);
    flush_barriers();
}

void Recorder::end_copy_to(BufferObject& destination) {
    tracker_.settle(destination, destination.desc.memory == Memory::Readback ? Access::HostRead
                                                                             : Access::Readable);
}

}  // namespace bulti::gpu
