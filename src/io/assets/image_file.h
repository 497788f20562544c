// Pictures in files. docs/limits.md lists the formats that are read; PNG and OpenEXR are written.
#pragma once

#include "core/image.h"
#include "io/files.h"

namespace bulti::io {

/// The longest side of a picture, read or rendered: what Direct3D 12 promises for a texture.
constexpr std::uint32_t kMaxImageSize = 16384;

/// stb counts bytes in an int.
constexpr std::uint64_t kMaxImageFileBytes = 2047 * kMebibyte;

enum class ImageFormat : std::uint8_t { Png, Exr };

enum class ImageUse : std::uint8_t {
    Color,      ///< Upright, and brought to sRGB from the file's profile or gamma.
    GltfColor,  ///< As stored: glTF requires that profiles and gamma be ignored.
    Data,       ///< Numbers, such as heights, as stored.
};

/// Refuses a picture that is empty or too large, before memory is spent on it.
[[nodiscard]] Result<void> check_image_size(std::int64_t width, std::int64_t height);

/// The format is told from the bytes. Floats give Encoding::Float32, with the values as stored.
/// Otherwise colours give Encoding::Srgb8, and data gives Encoding::Linear8, or from 16 bits
/// Encoding::Float32. The mips of a DDS or a KTX2 come with it. Errors have no location.
[[nodiscard]] Result<Image> decode_image(std::string_view bytes, ImageUse use = ImageUse::Color);

[[nodiscard]] Result<Image> read_image(const Path& path, ImageUse use = ImageUse::Color);

[[nodiscard]] inline Result<Image> read_data_image(const Path& path) {
    return read_image(path, ImageUse::Data);
}

/// The bytes that write_image() would write.
[[nodiscard]] Result<std::string> encode_image(const Image& image, ImageFormat format,
                                               std::string_view stamp = {});

/// A PNG has 8 bits a channel, and takes an 8-bit image's bytes as they are. An EXR has 32-bit
/// floats in linear light. See write_file(), and image_stamp.h for `stamp`.
[[nodiscard]] Result<void> write_image(const Path& path, const Image& image, ImageFormat format,
                                       std::string_view stamp = {});

}  // namespace bulti::io
