// What a picture file says about how to show its texels. Whatever is damaged is left out, as PNG
// asks of its ancillary chunks.
#pragma once

#include "io/images/orientation.h"

#include <string>

namespace bulti::io {

struct ImageMetadata {
    std::string profile;  ///< ICC; empty for none.
    double gamma = 0.0;   ///< A sample is light to this power. 0 for sRGB.
    Orientation orientation;
};

[[nodiscard]] ImageMetadata png_metadata(std::string_view bytes);
[[nodiscard]] ImageMetadata jpeg_metadata(std::string_view bytes);
[[nodiscard]] ImageMetadata webp_metadata(std::string_view bytes);

}  // namespace bulti::io
