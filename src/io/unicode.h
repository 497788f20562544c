// Unicode's tables: utf8proc's, or on Windows the system's.
#pragma once

#include <string>
#include <string_view>

namespace bulti::io {

/// In Unicode's form NFC. macOS's file names, and text pasted from them, store letters in parts.
[[nodiscard]] std::string composed(std::string_view text);

/// The same for every spelling of a name: whole or in parts, and in any letter case.
[[nodiscard]] std::string folded(std::string_view text);

}  // namespace bulti::io
