// Text as editors save it, brought to UTF-8 by UTF8-CPP.
#pragma once

#include "core/result.h"

#include <string>
#include <string_view>

namespace bulti::io {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// Whether it is a byte of a UTF-8 character, other than the first.
[[nodiscard]] constexpr bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// Converts UTF-16 and UTF-32 of either byte order, and line ends that are carriage returns alone.
/// Other bytes stay as they are, for utf8_text() to judge. The error has no location.
[[nodiscard]] Result<std::string> to_utf8(std::string_view bytes);

/// With U+FFFD in place of whatever is not UTF-8.
[[nodiscard]] std::string valid_utf8(std::string_view text);

/// A surrogate, or a number past Unicode's last, gives bytes that are not UTF-8.
void append_utf8(std::string& text, char32_t character);

/// Removes the first character of `text`, which is not empty, and returns it. A byte that starts no
/// UTF-8 character is removed alone, and gives kMalformed.
[[nodiscard]] char32_t take_character(std::string_view& text);

constexpr char32_t kMalformed = 0xFFFFFFFF;

}  // namespace bulti::io
