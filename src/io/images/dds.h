// DirectDraw Surface: the top level of a 2D texture.
#pragma once

#include "io/images/decoding.h"

namespace bulti::io {

[[nodiscard]] Result<Image> decode_dds(std::string_view bytes, ImageUse use);

}  // namespace bulti::io
