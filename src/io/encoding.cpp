#include "io/encoding.h"

#include "io/binary.h"

#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <optional>

namespace bulti::io {
namespace {

/// Nothing unless the first is a byte-order mark or ASCII, in one byte order or the other. Format 1
/// promises files with no mark, and libraries tell those only by two such characters, or by a
/// guess.
template <typename Unit>
std::optional<std::basic_string<Unit>> code_units(std::string_view bytes) {
    for (const auto unit_at : {number_at<Unit>, big_endian_at<Unit>}) {
        if (const Unit first = unit_at(bytes, 0);
            first == U'\uFEFF' || (first >= U'\t' && first <= U'~')) {
            std::basic_string<Unit> units;
            for (std::size_t offset = 0; offset < bytes.size(); offset += sizeof(Unit)) {
                units += unit_at(bytes, offset);
            }
            return units;
        }
    }
    return std::nullopt;
}

}  // namespace

Result<std::string> to_utf8(std::string_view bytes) {
    const std::optional<std::u32string> utf32 = code_units<char32_t>(bytes);
    const std::optional<std::u16string> utf16 = utf32 ? std::nullopt : code_units<char16_t>(bytes);
    std::string text;
    try {
        text =
            utf32 ? utf8::utf32to8(*utf32) : (utf16 ? utf8::utf16to8(*utf16) : std::string(bytes));
    } catch (const utf8::exception&) {
        return fail(Code::Syntax,
                    fmt::format("the file is binary, or damaged UTF-{}", utf32 ? 32 : 16),
                    "check that it is the right file, and save it as UTF-8");
    }
    if (text.find('\n') == std::string::npos) {
        std::ranges::replace(text, '\r', '\n');
    }
    return text;
}

std::string valid_utf8(std::string_view text) {
    return utf8::replace_invalid(text);
}

void append_utf8(std::string& text, char32_t character) {
    utf8::unchecked::append(character, std::back_inserter(text));
}

char32_t take_character(std::string_view& text) {
    constexpr std::size_t kLongest = 4;
    const char* next = text.data();
    if (utf8::find_invalid(next, next + std::min(text.size(), kLongest)) == next) {
        text.remove_prefix(1);
        return kMalformed;
    }
    const char32_t character = utf8::unchecked::next(next);
    text.remove_prefix(next - text.data());
    return character;
}

}  // namespace bulti::io
