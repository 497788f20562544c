#include "io/images/ktx2.h"

#include "io/binary.h"
#include "io/images/orientation.h"
#include "io/images/texel_format.h"
#include "io/text.h"

#include <fmt/format.h>
#include <stb_image.h>
#ifdef BULTI_HAS_ZSTD
#include <zstd.h>
#endif

#include <algorithm>
#include <limits>
#include <memory>

namespace bulti::io {
namespace {

constexpr std::string_view kKtx2 = "KTX2";

/// The header and the index.
struct Ktx2Header {
    std::array<char, 12> signature;
    std::uint32_t vulkan_format;
    std::uint32_t type_size;
    std::uint32_t width;
    std::uint32_t height;
    std::uint32_t depth;
    std::uint32_t layers;
    std::uint32_t faces;
    std::uint32_t levels;
    std::uint32_t supercompression;
    std::uint32_t descriptor_offset;
    std::uint32_t descriptor_bytes;
    std::uint32_t values_offset;
    std::uint32_t values_bytes;
    std::array<std::uint64_t, 2> global_data;
};

/// A list of these follows it, the largest level first.
struct Ktx2Level {
    std::uint64_t offset;
    std::uint64_t bytes;
    std::uint64_t plain_bytes;
};

static_assert(sizeof(Ktx2Header) == 80 && sizeof(Ktx2Level) == 24);

constexpr std::uint32_t kKtx2Plain = 0;
constexpr std::uint32_t kKtx2Zstandard = 2;
constexpr std::uint32_t kKtx2Zlib = 3;

//     | length: 4 | key 0 value 0 | padding to 4 bytes |
std::string_view ktx2_value(std::string_view values, std::string_view key) {
    for (std::size_t offset = 0; offset < values.size();) {
        const std::size_t length = number_at<std::uint32_t>(values, offset);
        std::string_view entry = bytes_at(values, offset + 4, length);
        constexpr std::string_view kEnd("\0", 1);
        if (take_part(entry, kEnd) == key) {
            return take_part(entry, kEnd);
        }
        offset += 4 + (length + 3) / 4 * 4;
    }
    return {};
}

/// Returns whether the stream filled `plain` exactly.
Result<bool> inflate_level(std::uint32_t scheme, std::string_view stream, std::span<char> plain) {
    if (scheme == kKtx2Zlib) {
        if (plain.size() > std::numeric_limits<int>::max()) {
            return fail(Code::OverLimit, "the image takes 2,048 MiB or more once it is inflated",
                        "make it smaller, or compress it with Zstandard");
        }
        const int size = static_cast<int>(plain.size());
        return stbi_zlib_decode_buffer(plain.data(), size, stream.data(),
                                       static_cast<int>(stream.size())) == size;
    }
#ifdef BULTI_HAS_ZSTD
    return ZSTD_decompress(plain.data(), plain.size(), stream.data(), stream.size()) ==
           plain.size();
#else
    return unsupported_image(kKtx2, "needs Zstandard, and this Bulti was built without it",
                             "export it without supercompression");
#endif
}

Result<Image> stored_level(const Ktx2Header& header, const TexelLayout& layout,
                           std::uint32_t number, std::string_view bytes) {
    const std::size_t entry = sizeof(Ktx2Header) + number * sizeof(Ktx2Level);
    const Ktx2Level level = number_at<Ktx2Level>(bytes, entry);
    // Zstandard's best is a block of 128 KiB in 4 bytes, and deflate's is 1,032 to 1.
    const std::uint64_t best_ratio = header.supercompression == kKtx2Zstandard ? 32768 : 1032;
    const std::string_view stored = bytes_at(bytes, level.offset, level.bytes);
    if (bytes.size() < entry + sizeof(Ktx2Level) || stored.size() != level.bytes) {
        return image_cut_short(kKtx2);
    }
    const std::uint64_t size = layout.byte_count();
    const bool is_plain = header.supercompression == kKtx2Plain;
    if ((is_plain ? level.bytes : level.plain_bytes) != size || size > stored.size() * best_ratio) {
        return damaged_image(kKtx2, fmt::format("its level {} does not fit its size", number));
    }
    if (is_plain) {
        return decode_texels(layout, stored);
    }
    const std::unique_ptr<char[]> plain = std::make_unique_for_overwrite<char[]>(size);
    BULTI_TRY_ASSIGN(const bool is_whole,
                     inflate_level(header.supercompression, stored, {plain.get(), size}));
    if (!is_whole) {
        return damaged_image(kKtx2, "its compressed texels are damaged");
    }
    return decode_texels(layout, {plain.get(), size});
}

/// `swizzle` names the source of each channel, as "rrrg" does for grey and alpha in two channels.
Result<void> apply_swizzle(std::string_view swizzle, Image& image) {
    constexpr std::string_view kSources = "rgba01";
    if (swizzle.size() != 4 || swizzle.find_first_not_of(kSources) != std::string_view::npos) {
        return damaged_image(kKtx2, "its KTXswizzle is not four of r, g, b, a, 0 and 1");
    }
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            glm::vec4 texel = image.get(x, y);
            const std::array<float, 6> sources{texel.r, texel.g, texel.b, texel.a, 0.0F, 1.0F};
            for (int channel = 0; channel < 4; ++channel) {
                texel[channel] = sources.at(kSources.find(swizzle[channel]));
            }
            image.set(x, y, texel);
        }
    }
    return {};
}

Result<TexelLayout> layout_of(const Ktx2Header& header) {
    const std::string hint = "export it as BC1 to BC7, or as RGBA";
    if (header.faces > 1 || header.layers > 1 || header.depth > 1) {
        return unsupported_image(kKtx2, "is a cube, an array or a volume", "export one 2D picture");
    }
    if (header.vulkan_format == 0) {
        return unsupported_image(kKtx2, "is in Basis Universal, which is not read", hint);
    }
    const std::optional<TexelFormat> format = vulkan_texel_format(header.vulkan_format);
    if (!format) {
        return unsupported_image(
            kKtx2,
            fmt::format("has texels of Vulkan format {}, which are not read", header.vulkan_format),
            hint);
    }
    if (const std::uint32_t scheme = header.supercompression;
        scheme != kKtx2Plain && scheme != kKtx2Zstandard && scheme != kKtx2Zlib) {
        return unsupported_image(kKtx2, fmt::format("has supercompression scheme {}", scheme),
                                 "export it with Zstandard, zlib or none");
    }
    const std::uint32_t height = std::max(header.height, 1U);  // 0 in a 1D texture.
    BULTI_TRY(check_image_size(header.width, height));
    return TexelLayout{kKtx2, *format, header.width, height};
}

/// A level as the file says to show it.
Result<Image> shown_level(const Ktx2Header& header, const TexelLayout& top, std::uint32_t number,
                          std::string_view bytes, ImageUse use) {
    constexpr std::size_t kTransferOffset = 14;
    constexpr std::uint8_t kLinearTransfer = 1;
    const TexelLayout layout = top.at_level(number);
    BULTI_TRY_ASSIGN(Image image, stored_level(header, layout, number, bytes));
    if (use == ImageUse::Data) {
        rebuild_normal_z(layout.format, image);
    }
    const std::string_view values = bytes_at(bytes, header.values_offset, header.values_bytes);
    if (const std::string_view swizzle = ktx2_value(values, "KTXswizzle"); !swizzle.empty()) {
        BULTI_TRY(apply_swizzle(swizzle, image));
    }
    if (use != ImageUse::Data && image.encoding == Encoding::Linear8) {
        const std::string_view descriptor =
            bytes_at(bytes, header.descriptor_offset, header.descriptor_bytes);
        if (number_at<std::uint8_t>(descriptor, kTransferOffset) == kLinearTransfer) {
            image = to_srgb8(image);
        }
        image.encoding = Encoding::Srgb8;
    }
    // The ways that x and y run: "rd" is right and down.
    const std::string_view axes = ktx2_value(values, "KTXorientation");
    return upright(std::move(image),
                   {.mirror_x = axes.starts_with('l'), .mirror_y = bytes_at(axes, 1, 1) == "u"});
}

}  // namespace

Result<Image> decode_ktx2(std::string_view bytes, ImageUse use) {
    if (bytes.size() < sizeof(Ktx2Header)) {
        return image_cut_short(kKtx2);
    }
    const Ktx2Header header = number_at<Ktx2Header>(bytes, 0);
    BULTI_TRY_ASSIGN(const TexelLayout layout, layout_of(header));
    BULTI_TRY_ASSIGN(Image image, shown_level(header, layout, 0, bytes, use));
    for (std::uint32_t level = 1; level < layout.level_count(header.levels); ++level) {
        BULTI_TRY_ASSIGN(image.mips.emplace_back(), shown_level(header, layout, level, bytes, use));
    }
    return image;
}

}  // namespace bulti::io
