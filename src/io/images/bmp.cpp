#include "io/images/bmp.h"

#include "io/binary.h"
#include "io/images/orientation.h"
#include "io/images/texel_format.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace bulti::io {
namespace {

constexpr std::string_view kBmp = "BMP";
constexpr std::size_t kBmpFileHeaderBytes = 14;
constexpr std::size_t kOs2HeaderBytes = 12;
constexpr std::size_t kWindowsHeaderBytes = 40;

constexpr std::uint32_t kBmpPlain = 0;
constexpr std::uint32_t kBmpRuns8 = 1;
constexpr std::uint32_t kBmpRuns4 = 2;
constexpr std::uint32_t kBmpMasks = 3;
constexpr std::uint32_t kBmpAlphaMasks = 6;

struct Bitmap {
    std::size_t header_bytes = 0;
    std::int64_t width = 0;
    std::int64_t height = 0;
    bool is_bottom_up = true;
    std::uint32_t bits = 0;
    std::uint32_t compression = kBmpPlain;
    std::string_view palette;
    std::string_view texels;

    /// Rows are padded to four bytes.
    [[nodiscard]] std::size_t pitch() const { return (width * bits + 31) / 32 * 4; }
};

Result<Bitmap> read_bitmap(std::string_view bytes) {
    Bitmap bitmap{.header_bytes = number_at<std::uint32_t>(bytes, kBmpFileHeaderBytes)};
    const std::size_t palette_start = kBmpFileHeaderBytes + bitmap.header_bytes;
    const std::size_t texels_start = number_at<std::uint32_t>(bytes, 10);
    if (std::max(palette_start, texels_start) > bytes.size()) {
        return image_cut_short(kBmp);
    }
    if (texels_start < palette_start ||
        (bitmap.header_bytes != kOs2HeaderBytes && bitmap.header_bytes < kWindowsHeaderBytes)) {
        return damaged_image(kBmp, "its header is damaged");
    }
    if (bitmap.header_bytes == kOs2HeaderBytes) {
        bitmap.width = number_at<std::uint16_t>(bytes, 18);
        bitmap.height = number_at<std::uint16_t>(bytes, 20);
        bitmap.bits = number_at<std::uint16_t>(bytes, 24);
    } else {
        const std::int64_t signed_height = number_at<std::int32_t>(bytes, 22);
        bitmap.width = number_at<std::int32_t>(bytes, 18);
        bitmap.height = std::abs(signed_height);
        bitmap.is_bottom_up = signed_height > 0;
        bitmap.bits = number_at<std::uint16_t>(bytes, 28);
        bitmap.compression = number_at<std::uint32_t>(bytes, 30);
    }
    BULTI_TRY(check_image_size(bitmap.width, bitmap.height));
    bitmap.palette = bytes.substr(palette_start, texels_start - palette_start);
    bitmap.texels = bytes.substr(texels_start);
    return bitmap;
}

/// The `position`th group of `bits` in `packed`, counted from the high end of each byte.
unsigned palette_index(std::string_view packed, std::size_t position, std::uint32_t bits) {
    const unsigned byte = number_at<std::uint8_t>(packed, position * bits / 8);
    return byte >> (8 - bits - position * bits % 8) & ((1U << bits) - 1);
}

/// An index past the palette is black, as on Windows.
void paint_texel(const Bitmap& bitmap, unsigned index, std::size_t x, std::size_t y, Image& image) {
    if (x >= image.width || y >= image.height) {
        return;
    }
    const std::size_t entry = std::size_t{index} * (bitmap.header_bytes == kOs2HeaderBytes ? 3 : 4);
    const Rgba8 color{number_at<std::uint8_t>(bitmap.palette, entry + 2),
                      number_at<std::uint8_t>(bitmap.palette, entry + 1),
                      number_at<std::uint8_t>(bitmap.palette, entry), 0xFF};
    std::memcpy(&image.bytes[(y * image.width + x) * sizeof(color)], color.data(), sizeof(color));
}

Result<Image> decode_indexed_rows(const Bitmap& bitmap) {
    if (bitmap.texels.size() < bitmap.pitch() * bitmap.height) {
        return image_cut_short(kBmp);
    }
    Image image = Image::blank(static_cast<std::uint32_t>(bitmap.width),
                               static_cast<std::uint32_t>(bitmap.height), Encoding::Linear8);
    for (std::size_t y = 0; y < image.height; ++y) {
        const std::string_view row = bitmap.texels.substr(y * bitmap.pitch());
        for (std::size_t x = 0; x < image.width; ++x) {
            paint_texel(bitmap, palette_index(row, x, bitmap.bits), x, y, image);
        }
    }
    return image;
}

/// Returns whether the runs reach the picture's end. Texels that they skip are left alone.
bool paint_runs(const Bitmap& bitmap, Image& image) {
    constexpr std::size_t kEndOfRow = 0;
    constexpr std::size_t kEndOfPicture = 1;
    constexpr std::size_t kSkip = 2;
    std::size_t x = 0;
    std::size_t y = 0;
    for (std::size_t offset = 0; offset + 2 <= bitmap.texels.size();) {
        const std::size_t repeats = number_at<std::uint8_t>(bitmap.texels, offset);
        const std::size_t code = number_at<std::uint8_t>(bitmap.texels, offset + 1);
        const std::string_view value = bitmap.texels.substr(offset + 1, 1);
        offset += 2;
        if (repeats > 0) {
            for (std::size_t step = 0; step < repeats; ++step) {
                paint_texel(bitmap, palette_index(value, step % (8 / bitmap.bits), bitmap.bits),
                            x++, y, image);
            }
        } else if (code == kEndOfRow) {
            x = 0;
            ++y;
        } else if (code == kEndOfPicture) {
            return true;
        } else if (code == kSkip) {
            x += number_at<std::uint8_t>(bitmap.texels, offset);
            y += number_at<std::uint8_t>(bitmap.texels, offset + 1);
            offset += 2;
        } else {
            const std::string_view literals = bitmap.texels.substr(offset);
            for (std::size_t step = 0; step < code; ++step) {
                paint_texel(bitmap, palette_index(literals, step, bitmap.bits), x++, y, image);
            }
            offset += (code * bitmap.bits + 15) / 16 * 2;
        }
    }
    return y >= static_cast<std::size_t>(bitmap.height);
}

Result<Image> decode_runs(const Bitmap& bitmap) {
    // A dry run first, so that a file that is cut short costs no memory.
    if (Image nothing; !paint_runs(bitmap, nothing)) {
        return image_cut_short(kBmp);
    }
    Image image = Image::blank(static_cast<std::uint32_t>(bitmap.width),
                               static_cast<std::uint32_t>(bitmap.height), Encoding::Linear8);
    paint_runs(bitmap, image);
    return image;
}

Result<Image> decode_true_color(const Bitmap& bitmap, std::string_view bytes) {
    constexpr std::size_t kMasksStart = kBmpFileHeaderBytes + kWindowsHeaderBytes;
    TexelFormat format{.packing = Packing::Masked, .texel_bytes = bitmap.bits / 8};
    if (bitmap.compression != kBmpPlain) {
        format.masks = number_at<ChannelMasks>(bytes, kMasksStart);
        if (bitmap.compression == kBmpMasks &&
            bitmap.header_bytes < kWindowsHeaderBytes + sizeof(ChannelMasks)) {
            format.masks[3] = 0;
        }
    } else if (bitmap.bits == 16) {
        format.masks = {0x7C00, 0x03E0, 0x001F, 0};
    } else {
        format.masks = {0xFF0000, 0x00FF00, 0x0000FF, bitmap.bits == 32 ? 0xFF000000 : 0};
    }
    BULTI_TRY_ASSIGN(Image image,
                     decode_texels({.container = kBmp,
                                    .format = format,
                                    .width = static_cast<std::uint32_t>(bitmap.width),
                                    .height = static_cast<std::uint32_t>(bitmap.height),
                                    .row_alignment = 4},
                                   bitmap.texels));
    if (bitmap.compression == kBmpPlain) {
        fill_unused_alpha(image);
    }
    return image;
}

Result<Image> decode_bitmap(const Bitmap& bitmap, std::string_view bytes) {
    const std::uint32_t bits = bitmap.bits;
    const std::uint32_t compression = bitmap.compression;
    if ((bits == 16 || bits == 24 || bits == 32) &&
        (compression == kBmpPlain || compression == kBmpMasks || compression == kBmpAlphaMasks)) {
        return decode_true_color(bitmap, bytes);
    }
    if (compression == kBmpPlain && (bits == 1 || bits == 2 || bits == 4 || bits == 8)) {
        return decode_indexed_rows(bitmap);
    }
    if ((compression == kBmpRuns8 && bits == 8) || (compression == kBmpRuns4 && bits == 4)) {
        return decode_runs(bitmap);
    }
    return unsupported_image(kBmp, "has a rare depth or compression", "export it as a PNG");
}

}  // namespace

Result<Image> decode_bmp(std::string_view bytes, ImageUse use) {
    BULTI_TRY_ASSIGN(const Bitmap bitmap, read_bitmap(bytes));
    BULTI_TRY_ASSIGN(Image image, decode_bitmap(bitmap, bytes));
    image.encoding = byte_encoding(use);
    return upright(std::move(image), {.mirror_y = bitmap.is_bottom_up});
}

}  // namespace bulti::io
