#include "io/encoding.h"

#include "io/binary.h"

#include <utf8.h>

#include <algorithm>
#include <iterator>

namespace bulti::io {
namespace {

template <typename Unit>
bool starts_text(Unit first, std::size_t size) {
    return first == U'\uFEFF' || (first >= U'\t' && first <= U'~' && size % sizeof(Unit) == 0);
}

template <typename Unit>
bool is_text_of(std::string_view bytes) {
    return starts_text(number_at<Unit>(bytes, 0), bytes.size()) ||
           starts_text(big_endian_at<Unit>(bytes, 0), bytes.size());
}

template <typename Unit>
std::basic_string<Unit> code_units(std::string_view bytes) {
    const auto unit_at = starts_text(number_at<Unit>(bytes, 0), bytes.size()) ? number_at<Unit>
                                                                              : big_endian_at<Unit>;
    std::basic_string<Unit> units;
    for (std::size_t offset = 0; offset < bytes.size(); offset += sizeof(Unit)) {
        units += unit_at(bytes, offset);
    }
    return units;
}

}  // namespace

int utf_bits(std::string_view bytes) {
    return is_text_of<char32_t>(bytes) ? 32 : (is_text_of<char16_t>(bytes) ? 16 : 8);
}

std::string to_utf8(std::string_view bytes) {
    std::string text(bytes);
    try {
        if (const int bits = utf_bits(bytes); bits > 8) {
            text = bits == 16 ? utf8::utf16to8(code_units<char16_t>(bytes))
                              : utf8::utf32to8(code_units<char32_t>(bytes));
        }
    } catch (const utf8::exception&) {
        return text;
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
