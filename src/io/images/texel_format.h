// The ways that GPUs and bitmaps pack texels, and unpacking them to an Image.
#pragma once

#include "io/images/blocks.h"
#include "io/images/decoding.h"

#include <optional>

namespace bulti::io {

enum class Packing : std::uint8_t {
    Bc1,
    Bc1Opaque,
    Bc2,
    Bc3,
    Bc4,
    Bc4Signed,
    Bc5,
    Bc5Signed,
    Bc6h,
    Bc6hSigned,
    Bc7,
    Masked,  ///< Bit fields of one word.
    Unorm16,
    Half,
    Float,
};

/// For red, green, blue and alpha. A colour with no bits is 0, and alpha with none is 1.
using ChannelMasks = std::array<std::uint32_t, 4>;

struct TexelFormat {
    Packing packing = Packing::Masked;
    std::uint32_t texel_bytes = 0;  ///< 0 for the block formats.
    ChannelMasks masks{};           ///< For Packing::Masked.
};

/// By its number in DXGI_FORMAT or VkFormat. A format of one channel gives grey.
[[nodiscard]] std::optional<TexelFormat> dxgi_texel_format(std::uint32_t number);
[[nodiscard]] std::optional<TexelFormat> vulkan_texel_format(std::uint32_t number);

struct TexelLayout {
    std::string_view container;  ///< What errors call the file's format.
    TexelFormat format;
    // These have passed check_image_size().
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint32_t row_alignment = 1;  ///< In bytes.

    [[nodiscard]] std::uint64_t byte_count() const;
    /// That of a mip level.
    [[nodiscard]] TexelLayout at_level(std::uint32_t level) const;
    /// How many levels to read of a file that says it has `declared`: from one to a full chain.
    [[nodiscard]] std::uint32_t level_count(std::uint32_t declared) const;
};

/// The values as stored: Encoding::Float32 for BC6H and for channels of 16 bits or more, and
/// otherwise Encoding::Linear8. Bytes after the last row are passed over.
[[nodiscard]] Result<Image> decode_texels(const TexelLayout& layout, std::string_view bytes);

/// BC5 holds the x and y of a normal. This puts its z in blue, where shaders look for it.
void rebuild_normal_z(const TexelFormat& format, Image& image);

}  // namespace bulti::io
