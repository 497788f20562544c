// Working on pictures in main memory.
#pragma once

#include "core/math.h"

#include <bulti/image.h>

namespace bulti {

[[nodiscard]] std::size_t bytes_per_texel(Encoding encoding);

/// Whether it has texels, and as many bytes as its size needs.
[[nodiscard]] bool is_whole(const Image& image);

[[nodiscard]] float linear_from_srgb(float encoded);
[[nodiscard]] float srgb_from_linear(float linear);

/// The image, then each smaller mip level down to one texel. Levels are averaged by area in
/// linear light, so every level has the same mean, at odd sizes too.
[[nodiscard]] std::vector<Image> mip_chain(Image image);

}  // namespace bulti
