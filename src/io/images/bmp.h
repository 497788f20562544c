// Windows and OS/2 bitmaps. stb_image reads neither run-length ones nor GIMP's masks.
#pragma once

#include "io/images/decoding.h"

namespace bulti::io {

[[nodiscard]] Result<Image> decode_bmp(std::string_view bytes, ImageUse use);

}  // namespace bulti::io
