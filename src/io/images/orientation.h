// Turning a picture upright.
#pragma once

#include "core/image.h"

#include <string_view>

namespace bulti::io {

/// What to do to the stored texels: the mirrors first, and then the transposition.
struct Orientation {
    bool mirror_x = false;
    bool mirror_y = false;
    bool transpose = false;

    bool operator==(const Orientation&) const = default;
};

/// From an EXIF block, which starts with its TIFF header. A damaged one asks for nothing.
[[nodiscard]] Orientation exif_orientation(std::string_view exif);

[[nodiscard]] Image upright(Image stored, const Orientation& orientation);

}  // namespace bulti::io
