#include "io/assets/image_file.h"

#include "io/assets/exr.h"
#include "io/assets/image_stamp.h"
#include "io/text.h"

#include <fmt/core.h>
#include <stb_image.h>
#include <stb_image_write.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>

namespace bulti::io {
namespace {

/// stb counts bytes in an int.
constexpr std::uint64_t kMaxImageFileBytes = 2047 * kMebibyte;
constexpr int kStbChannels = 4;

Failure damaged(std::string_view format, std::string_view cause) {
    return fail(Code::DamagedFile, fmt::format("cannot decode the {} image: {}", format, cause),
                "export it again");
}

/// Feeds stb, and notices when it reads past the end. By itself it would go on with zeros, which in
/// an HDR are empty runs that it never gets out of; so it is given ones.
struct Feed {
    std::string_view rest;
    bool overran = false;

    static int read(void* self, char* data, int size) {
        Feed& feed = *static_cast<Feed*>(self);
        if (feed.rest.empty()) {
            feed.overran = true;
            feed.rest = "\1";
        }
        const std::size_t count = feed.rest.copy(data, size);
        feed.rest.remove_prefix(count);
        return static_cast<int>(count);
    }

    static void skip(void* self, int size) {
        Feed& feed = *static_cast<Feed*>(self);
        feed.rest.remove_prefix(std::min<std::size_t>(size, feed.rest.size()));
    }

    static int at_end(void* self) { return static_cast<Feed*>(self)->rest.empty() ? 1 : 0; }
};

/// `samples` has kStbChannels for each texel.
Image from_16_bits(const std::uint16_t* samples, std::uint32_t width, std::uint32_t height) {
    constexpr float kWhite = 65535.0F;
    Image image = Image::blank(width, height, Encoding::Float32);
    for (std::uint32_t y = 0; y < height; ++y) {
        for (std::uint32_t x = 0; x < width; ++x, samples += kStbChannels) {
            image.set(x, y, glm::vec4(samples[0], samples[1], samples[2], samples[3]) / kWhite);
        }
    }
    return image;
}

/// At the format's best compression. Without this, a header alone could cost gigabytes and minutes.
std::uint64_t most_texels_in(std::uint64_t bytes, std::string_view format) {
    constexpr std::uint64_t kHdr = 16;    // Four runs of 127 in 8 bytes.
    constexpr std::uint64_t kJpeg = 512;  // One bit for a block of 8 x 8.
    constexpr std::uint64_t kPng = 8256;  // One bit a texel, deflated 1,032 to 1.
    return bytes * (format == "HDR" ? kHdr : (format == "JPEG" ? kJpeg : kPng));
}

/// An HDR's floats are kept as they are. Any other format gives floats by way of 16 bits.
Result<Image> decode_with_stb(std::string_view bytes, std::string_view format, Encoding encoding) {
    const stbi_io_callbacks callbacks{Feed::read, Feed::skip, Feed::at_end};
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()),
                              static_cast<int>(bytes.size()), &width, &height, &channels) == 0) {
        return damaged(format, "its header is damaged, too large or of a rare kind");
    }
    BULTI_TRY(check_image_size(width, height));
    if (std::uint64_t{1} * width * height > most_texels_in(bytes.size(), format)) {
        return damaged(format, "the file is cut short");
    }

    Feed feed{bytes};
    std::unique_ptr<void, void (*)(void*)> texels(nullptr, stbi_image_free);
    const bool has_16_bits = encoding == Encoding::Float32 && format != "HDR";
    if (has_16_bits) {
        texels.reset(stbi_load_16_from_callbacks(&callbacks, &feed, &width, &height, &channels,
                                                 kStbChannels));
    } else if (encoding == Encoding::Float32) {
        texels.reset(
            stbi_loadf_from_callbacks(&callbacks, &feed, &width, &height, &channels, kStbChannels));
    } else {
        texels.reset(
            stbi_load_from_callbacks(&callbacks, &feed, &width, &height, &channels, kStbChannels));
    }
    if (feed.overran) {
        return damaged(format, "the file is cut short");
    }
    if (!texels) {
        const char* reason = stbi_failure_reason();
        return damaged(format, printable(reason == nullptr ? "it is damaged" : reason));
    }
    if (has_16_bits) {
        return from_16_bits(static_cast<const std::uint16_t*>(texels.get()), width, height);
    }
    Image image = Image::blank(width, height, encoding);
    std::memcpy(image.bytes.data(), texels.get(), image.bytes.size());
    return image;
}

/// Such as "a GIF, ". A download is often named .png whatever it holds.
std::string_view what_it_is(std::string_view bytes) {
    constexpr auto kSignatures = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"GIF8", "a GIF, "},
        {"RIFF", "a WebP, "},
        {"BM", "a BMP, "},
        {"II*", "a TIFF, "},
        {"MM", "a TIFF, "},
        {"8BPS", "a Photoshop file, "},
        {"DDS ", "a DDS texture, "},
        {"\xABKTX", "a KTX texture, "},
        {"<", "a web page or an SVG, "},
    });
    for (const auto& [signature, name] : kSignatures) {
        if (bytes.starts_with(signature)) {
            return name;
        }
    }
    return {};
}

Image to_srgb8(const Image& source) {
    Image target = Image::blank(source.width, source.height, Encoding::Srgb8);
    for (std::uint32_t y = 0; y < source.height; ++y) {
        for (std::uint32_t x = 0; x < source.width; ++x) {
            target.set(x, y, source.get(x, y));
        }
    }
    return target;
}

Result<std::string> encode_png(const Image& image, std::string_view stamp) {
    if (image.encoding == Encoding::Float32) {
        return encode_png(to_srgb8(image), stamp);
    }
    const auto append = [](void* bytes, void* data, int size) {
        static_cast<std::string*>(bytes)->append(static_cast<const char*>(data), size);
    };
    std::string bytes;
    if (stbi_write_png_to_func(append, &bytes, static_cast<int>(image.width),
                               static_cast<int>(image.height), kStbChannels, image.bytes.data(),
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

Result<Image> decode_image(std::string_view bytes) {
    if (bytes.size() > kMaxImageFileBytes) {
        return fail(Code::OverLimit,
                    fmt::format("the image takes over {} MiB", kMaxImageFileBytes / kMebibyte),
                    "make it smaller");
    }
    if (bytes.starts_with("\x89PNG")) {
        return decode_with_stb(bytes, "PNG", Encoding::Srgb8);
    }
    if (bytes.starts_with("\xFF\xD8")) {
        return decode_with_stb(bytes, "JPEG", Encoding::Srgb8);
    }
    if (bytes.starts_with("#?RADIANCE") || bytes.starts_with("#?RGBE")) {
        return decode_with_stb(bytes, "HDR", Encoding::Float32);
    }
    if (bytes.starts_with("v/1\x01")) {
        return decode_exr(bytes);
    }
    return fail(Code::Unsupported,
                bytes.empty()
                    ? "the image is empty"
                    : fmt::format("the image is {}not a PNG, JPEG, HDR or EXR", what_it_is(bytes)),
                "export it as a PNG");
}

Result<Image> read_image(const Path& path) {
    BULTI_TRY_ASSIGN(const std::string bytes, read_file(path, kMaxImageFileBytes));
    return in_file(path, decode_image(bytes));
}

Result<Image> decode_data_image(std::string_view bytes) {
    if (bytes.size() <= kMaxImageFileBytes && bytes.starts_with("\x89PNG") &&
        stbi_is_16_bit_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()),
                                   static_cast<int>(bytes.size())) != 0) {
        return decode_with_stb(bytes, "PNG", Encoding::Float32);
    }
    BULTI_TRY_ASSIGN(Image image, decode_image(bytes));
    if (image.encoding == Encoding::Srgb8) {
        image.encoding = Encoding::Linear8;
    }
    return image;
}

Result<Image> read_data_image(const Path& path) {
    BULTI_TRY_ASSIGN(const std::string bytes, read_file(path, kMaxImageFileBytes));
    return in_file(path, decode_data_image(bytes));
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
