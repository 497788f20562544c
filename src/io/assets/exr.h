// OpenEXR, through tinyexr. Callers use image_file.h.
#pragma once

#include "core/image.h"
#include "core/result.h"

namespace bulti::io {

[[nodiscard]] Result<Image> decode_exr(std::string_view bytes);

/// RGBA in 32-bit floats, compressed without loss.
[[nodiscard]] Result<std::string> encode_exr(const Image& image, std::string_view stamp);

}  // namespace bulti::io
