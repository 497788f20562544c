// WebP, through libwebp.
#pragma once

#include "io/images/decoding.h"

namespace bulti::io {

[[nodiscard]] Result<Image> decode_webp(std::string_view bytes, ImageUse use);

}  // namespace bulti::io
