// A line of text in the header of a picture file, under the name "bulti": a tEXt chunk in a PNG,
// and a string attribute in an EXR.
#pragma once

#include "io/files.h"

namespace bulti::io {

constexpr std::string_view kStampName = "bulti";

/// `stamp` is printable ASCII, of at most 1,000 characters.
void stamp_png(std::string& png, std::string_view stamp);

/// It reads only the start of the file. Empty if there is no stamp.
[[nodiscard]] Result<std::string> read_image_stamp(const Path& path);

}  // namespace bulti::io
