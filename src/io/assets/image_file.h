// Pictures in files: PNG, JPEG, Radiance HDR and OpenEXR in; PNG and OpenEXR out.
#pragma once

#include "core/image.h"
#include "io/files.h"

namespace bulti::io {

/// The longest side of a picture, read or rendered: what Direct3D 12 promises for a texture.
constexpr std::uint32_t kMaxImageSize = 16384;

enum class ImageFormat : std::uint8_t { Png, Exr };

/// Refuses a picture that is empty or too large, before memory is spent on it.
[[nodiscard]] Result<void> check_image_size(std::int64_t width, std::int64_t height);

/// The format is told from the bytes. PNG and JPEG give Encoding::Srgb8; HDR and EXR give
/// Encoding::Float32, with the values as stored. Errors have no location.
[[nodiscard]] Result<Image> decode_image(std::string_view bytes);

[[nodiscard]] Result<Image> read_image(const Path& path);

/// For texels that are numbers, such as heights. Nothing is decoded from sRGB: 8 bits give
/// Encoding::Linear8, and a PNG of 16 bits gives Encoding::Float32, from 0 to 1.
[[nodiscard]] Result<Image> decode_data_image(std::string_view bytes);

[[nodiscard]] Result<Image> read_data_image(const Path& path);

/// The bytes that write_image() would write.
[[nodiscard]] Result<std::string> encode_image(const Image& image, ImageFormat format,
                                               std::string_view stamp = {});

/// A PNG has 8 bits a channel, and takes an 8-bit image's bytes as they are. An EXR has 32-bit
/// floats in linear light. See write_file(), and image_stamp.h for `stamp`.
[[nodiscard]] Result<void> write_image(const Path& path, const Image& image, ImageFormat format,
                                       std::string_view stamp = {});

}  // namespace bulti::io
