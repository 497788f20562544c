#include "io/images/texel_format.h"

#include "io/binary.h"

#include <glm/gtc/packing.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

namespace bulti::io {
namespace {

struct NumberedFormat {
    TexelFormat format;
    std::array<std::uint32_t, 3> dxgi;    ///< Plain, sRGB and typeless; 0 for none.
    std::array<std::uint32_t, 2> vulkan;  ///< Plain and sRGB; 0 for none.
};

constexpr auto kNumberedFormats = std::to_array<NumberedFormat>({
    {{Packing::Bc1}, {71, 72, 70}, {133, 134}},
    {{Packing::Bc1Opaque}, {}, {131, 132}},
    {{Packing::Bc2}, {74, 75, 73}, {135, 136}},
    {{Packing::Bc3}, {77, 78, 76}, {137, 138}},
    {{Packing::Bc4}, {80, 0, 79}, {139}},
    {{Packing::Bc4Signed}, {81}, {140}},
    {{Packing::Bc5}, {83, 0, 82}, {141}},
    {{Packing::Bc5Signed}, {84}, {142}},
    {{Packing::Bc6h}, {95, 0, 94}, {143}},
    {{Packing::Bc6hSigned}, {96}, {144}},
    {{Packing::Bc7}, {98, 99, 97}, {145, 146}},
    {{Packing::Masked, 1, {0xFF, 0xFF, 0xFF, 0}}, {61}, {9, 15}},
    {{Packing::Masked, 1, {0, 0, 0, 0xFF}}, {65}, {}},
    {{Packing::Masked, 2, {0xFF, 0xFF00, 0, 0}}, {49}, {16, 22}},
    {{Packing::Masked, 2, {0xF800, 0x07E0, 0x001F, 0}}, {85}, {4}},
    {{Packing::Masked, 2, {0x7C00, 0x03E0, 0x001F, 0x8000}}, {86}, {8}},
    {{Packing::Masked, 3, {0xFF, 0xFF00, 0xFF0000, 0}}, {}, {23, 29}},
    {{Packing::Masked, 3, {0xFF0000, 0xFF00, 0xFF, 0}}, {}, {30, 36}},
    {{Packing::Masked, 4, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}}, {28, 29, 27}, {37, 43}},
    {{Packing::Masked, 4, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}}, {87, 91, 90}, {44, 50}},
    {{Packing::Masked, 4, {0xFF0000, 0xFF00, 0xFF, 0}}, {88, 93, 92}, {}},
    {{Packing::Masked, 4, {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}}, {24}, {64}},
    {{Packing::Unorm16, 2}, {56}, {70}},
    {{Packing::Unorm16, 4}, {35}, {77}},
    {{Packing::Unorm16, 6}, {}, {84}},
    {{Packing::Unorm16, 8}, {11}, {91}},
    {{Packing::Half, 2}, {54}, {76}},
    {{Packing::Half, 4}, {34}, {83}},
    {{Packing::Half, 6}, {}, {90}},
    {{Packing::Half, 8}, {10}, {97}},
    {{Packing::Float, 4}, {41}, {100}},
    {{Packing::Float, 8}, {16}, {103}},
    {{Packing::Float, 12}, {6}, {106}},
    {{Packing::Float, 16}, {2}, {109}},
});

template <typename Numbers>
std::optional<TexelFormat> find_numbered(Numbers NumberedFormat::* numbers, std::uint32_t number) {
    for (const NumberedFormat& entry : kNumberedFormats) {
        if (number != 0 && std::ranges::count(entry.*numbers, number) > 0) {
            return entry.format;
        }
    }
    return std::nullopt;
}

std::size_t block_bytes(Packing packing) {
    return packing == Packing::Bc1 || packing == Packing::Bc1Opaque || packing == Packing::Bc4 ||
                   packing == Packing::Bc4Signed
               ? 8
               : 16;
}

std::size_t row_pitch(const TexelLayout& layout) {
    const std::size_t bytes = std::size_t{layout.width} * layout.format.texel_bytes;
    return (bytes + layout.row_alignment - 1) / layout.row_alignment * layout.row_alignment;
}

template <typename Decode>
Image from_blocks(const TexelLayout& layout, std::string_view bytes, Encoding encoding,
                  const Decode& decode) {
    const std::size_t size = block_bytes(layout.format.packing);
    const std::size_t texel = bytes_per_texel(encoding);
    Image image = Image::blank(layout.width, layout.height, encoding);
    for (std::size_t top = 0; top < image.height; top += kBlockSide) {
        for (std::size_t left = 0; left < image.width; left += kBlockSide) {
            const auto block = decode(bytes.substr(0, size));
            bytes.remove_prefix(size);
            for (std::size_t row = 0; row < kBlockSide && top + row < image.height; ++row) {
                std::memcpy(&image.bytes[((top + row) * image.width + left) * texel],
                            block.data() + row * kBlockSide,
                            std::min<std::size_t>(kBlockSide, image.width - left) * texel);
            }
        }
    }
    return image;
}

template <typename Decode>
Image from_rows(const TexelLayout& layout, std::string_view bytes, Encoding encoding,
                const Decode& decode) {
    const std::size_t size = layout.format.texel_bytes;
    const std::size_t pitch = row_pitch(layout);
    Image image = Image::blank(layout.width, layout.height, encoding);
    for (std::size_t y = 0; y < image.height; ++y) {
        for (std::size_t x = 0; x < image.width; ++x) {
            const auto texel = decode(bytes.substr(y * pitch + x * size, size));
            std::memcpy(&image.bytes[(y * image.width + x) * sizeof(texel)], &texel, sizeof(texel));
        }
    }
    return image;
}

ByteBlock decode_byte_block(Packing packing, std::string_view block) {
    switch (packing) {
        case Packing::Bc1:
        case Packing::Bc1Opaque:
            return decode_bc1(block, packing == Packing::Bc1);
        case Packing::Bc2:
            return decode_bc2(block);
        case Packing::Bc3:
            return decode_bc3(block);
        case Packing::Bc4:
        case Packing::Bc4Signed:
            return decode_bc4(block, packing == Packing::Bc4Signed);
        case Packing::Bc5:
        case Packing::Bc5Signed:
            return decode_bc5(block, packing == Packing::Bc5Signed);
        default:
            return decode_bc7(block);
    }
}

Rgba8 decode_masked(const ChannelMasks& masks, std::string_view texel) {
    std::uint32_t word = 0;
    std::memcpy(&word, texel.data(), texel.size());
    // A texture of alpha alone is white, for a colour to tint.
    const std::uint8_t absent = (masks[0] | masks[1] | masks[2]) == 0 ? 0xFF : 0;
    Rgba8 color{absent, absent, absent, 0xFF};
    for (std::size_t channel = 0; channel < masks.size(); ++channel) {
        if (const std::uint32_t mask = masks[channel]; mask != 0) {
            const std::uint64_t largest = mask >> std::countr_zero(mask);
            const std::uint64_t value = (word & mask) >> std::countr_zero(mask);
            color[channel] = static_cast<std::uint8_t>(
                largest == 0xFF ? value : (value * 0xFF + largest / 2) / largest);
        }
    }
    return color;
}

glm::vec4 decode_wide(Packing packing, std::string_view texel) {
    const std::size_t size = packing == Packing::Float ? 4 : 2;
    glm::vec4 color(0.0F, 0.0F, 0.0F, 1.0F);
    for (int channel = 0; channel * size < texel.size(); ++channel) {
        const std::uint16_t word = number_at<std::uint16_t>(texel, channel * size);
        if (packing == Packing::Float) {
            color[channel] = number_at<float>(texel, channel * size);
        } else {
            color[channel] =
                packing == Packing::Half ? glm::unpackHalf1x16(word) : glm::unpackUnorm1x16(word);
        }
    }
    return texel.size() == size ? glm::vec4(color.r, color.r, color.r, 1.0F) : color;
}

}  // namespace

std::optional<TexelFormat> dxgi_texel_format(std::uint32_t number) {
    return find_numbered(&NumberedFormat::dxgi, number);
}

std::optional<TexelFormat> vulkan_texel_format(std::uint32_t number) {
    return find_numbered(&NumberedFormat::vulkan, number);
}

std::uint64_t TexelLayout::byte_count() const {
    const auto blocks = [](std::uint64_t texels) { return (texels + kBlockSide - 1) / kBlockSide; };
    return format.texel_bytes == 0 ? blocks(width) * blocks(height) * block_bytes(format.packing)
                                   : std::uint64_t{row_pitch(*this)} * height;
}

TexelLayout TexelLayout::at_level(std::uint32_t level) const {
    const glm::uvec2 size = mip_level_size({width, height}, level);
    return {container, format, size.x, size.y, row_alignment};
}

std::uint32_t TexelLayout::level_count(std::uint32_t declared) const {
    return std::clamp(declared, 1U, full_level_count({width, height}));
}

Result<Image> decode_texels(const TexelLayout& layout, std::string_view bytes) {
    if (bytes.size() < layout.byte_count()) {
        return image_cut_short(layout.container);
    }
    const Packing packing = layout.format.packing;
    switch (packing) {
        case Packing::Masked:
            return from_rows(layout, bytes, Encoding::Linear8, [&layout](std::string_view texel) {
                return decode_masked(layout.format.masks, texel);
            });
        case Packing::Unorm16:
        case Packing::Half:
        case Packing::Float:
            return from_rows(layout, bytes, Encoding::Float32, [packing](std::string_view texel) {
                return decode_wide(packing, texel);
            });
        case Packing::Bc6h:
        case Packing::Bc6hSigned:
            return from_blocks(layout, bytes, Encoding::Float32, [packing](std::string_view block) {
                return decode_bc6h(block, packing == Packing::Bc6hSigned);
            });
        default:
            return from_blocks(layout, bytes, Encoding::Linear8, [packing](std::string_view block) {
                return decode_byte_block(packing, block);
            });
    }
}

void rebuild_normal_z(const TexelFormat& format, Image& image) {
    if (format.packing != Packing::Bc5 && format.packing != Packing::Bc5Signed) {
        return;
    }
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            glm::vec4 texel = image.get(x, y);
            const glm::vec2 slope = glm::vec2(texel) * 2.0F - 1.0F;
            texel.b = std::sqrt(std::max(1.0F - glm::dot(slope, slope), 0.0F)) * 0.5F + 0.5F;
            image.set(x, y, texel);
        }
    }
}

}  // namespace bulti::io
