#include "io/assets/image_file.h"

#include "io/assets/exr.h"
#include "io/assets/image_stamp.h"
#include "io/binary.h"
#include "io/images/bmp.h"
#include "io/images/dds.h"
#include "io/images/ktx2.h"
#include "io/images/stb_formats.h"
#include "io/images/webp.h"

#include <fmt/format.h>
#include <stb_image_write.h>

#include <array>

namespace bulti::io {
namespace {

/// Such as "a GIF, ". A download is often named .png whatever it holds.
std::string_view what_it_is(std::string_view bytes) {
    constexpr auto kSignatures = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"GIF8", "a GIF, "},
        {"II*", "a TIFF, "},
        {"MM", "a TIFF, "},
        {"8BPS", "a Photoshop file, "},
        {"\xABKTX", "a KTX 1 texture, "},
        {"<", "a web page or an SVG, "},
    });
    for (const auto& [signature, name] : kSignatures) {
        if (bytes.starts_with(signature)) {
            return name;
        }
    }
    return {};
}

Result<std::string> encode_png(const Image& image, std::string_view stamp) {
    if (image.encoding == Encoding::Float32) {
        return encode_png(to_srgb8(image), stamp);
    }
    constexpr int kPngChannels = 4;
    const auto append = [](void* bytes, void* data, int size) {
        static_cast<std::string*>(bytes)->append(static_cast<const char*>(data), size);
    };
    std::string bytes;
    if (stbi_write_png_to_func(append, &bytes, static_cast<int>(image.width),
                               static_cast<int>(image.height), kPngChannels, image.bytes.data(),
                               0) == 0) {
        return fail(Code::CannotWrite, "there is not enough memory to encode the PNG",
                    "ask for a smaller picture");
    }
    if (!stamp.empty()) {
        stamp_png(bytes, stamp);
    }
    return bytes;
}

}  // namespace

Result<void> check_image_size(std::int64_t width, std::int64_t height) {
    if (width < 1 || height < 1 || width > kMaxImageSize || height > kMaxImageSize) {
        return fail(Code::OverLimit,
                    fmt::format("the image is {} x {}, and a side must be from 1 to {}", width,
                                height, kMaxImageSize),
                    "resize it");
    }
    return {};
}

Result<Image> decode_image(std::string_view bytes, ImageUse use) {
    if (bytes.size() > kMaxImageFileBytes) {
        return fail(Code::OverLimit,
                    fmt::format("the image takes over {} MiB", kMaxImageFileBytes / kMebibyte),
                    "make it smaller");
    }
    if (bytes.starts_with("\x89PNG")) {
        return decode_png(bytes, use);
    }
    if (bytes.starts_with("\xFF\xD8")) {
        return decode_jpeg(bytes, use);
    }
    if (bytes.starts_with("#?RADIANCE") || bytes.starts_with("#?RGBE")) {
        return decode_hdr(bytes);
    }
    if (bytes.starts_with("v/1\x01")) {
        return decode_exr(bytes);
    }
    if (bytes.starts_with("RIFF") && bytes_at(bytes, 8, 4) == "WEBP") {
        return decode_webp(bytes, use);
    }
    if (bytes.starts_with("BM")) {
        return decode_bmp(bytes, use);
    }
    if (bytes.starts_with("DDS ")) {
        return decode_dds(bytes, use);
    }
    if (bytes.starts_with("\xABKTX 20\xBB")) {
        return decode_ktx2(bytes, use);
    }
    if (is_tga(bytes)) {
        return decode_tga(bytes, use);
    }
    return fail(Code::Unsupported,
                bytes.empty() ? "the image is empty"
                              : fmt::format("the image is {}not a PNG, JPEG, HDR or EXR, nor a "
                                            "TGA, BMP, WebP, DDS or KTX2",
                                            what_it_is(bytes)),
                "export it as a PNG");
}

Result<Image> read_image(const Path& path, ImageUse use) {
    BULTI_TRY_ASSIGN(const std::string bytes, read_file(path, kMaxImageFileBytes));
    return in_file(path, decode_image(bytes, use));
}

Result<std::string> encode_image(const Image& image, ImageFormat format, std::string_view stamp) {
    return format == ImageFormat::Png ? encode_png(image, stamp) : encode_exr(image, stamp);
}

Result<void> write_image(const Path& path, const Image& image, ImageFormat format,
                         std::string_view stamp) {
    BULTI_TRY_ASSIGN(const std::string bytes, in_file(path, encode_image(image, format, stamp)));
    return write_file(path, bytes);
}

}  // namespace bulti::io
