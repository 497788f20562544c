// macOS's file names, and text pasted from them, store accents and Korean syllables in parts.
#pragma once

#include <string>
#include <string_view>

namespace bulti::io {

/// With Korean syllables and the letters of Latin-1 made whole, as Unicode's form NFC has them.
[[nodiscard]] std::string composed(std::string_view text);

}  // namespace bulti::io
