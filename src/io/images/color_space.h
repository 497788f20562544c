// Bringing a picture's samples from the colour space that its file names to sRGB.
#pragma once

#include "io/images/metadata.h"

#include <span>

namespace bulti::io {

/// Of RGBA texels, by the profile if it fits the picture, and otherwise by the gamma. Returns
/// false, with the samples as they were, if they are sRGB already.
template <typename Sample>
bool convert_to_srgb(std::span<Sample> samples, const ImageMetadata& metadata, bool is_grey);

}  // namespace bulti::io
