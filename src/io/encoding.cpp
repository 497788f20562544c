#include "io/encoding.h"

#include <algorithm>
#include <array>
#include <optional>

namespace bulti::io {
namespace {

constexpr char32_t kFirstHighSurrogate = 0xD800;
constexpr char32_t kFirstLowSurrogate = 0xDC00;
constexpr char32_t kPastSurrogates = 0xE000;
constexpr char32_t kFirstPairedCharacter = 0x10000;
constexpr char32_t kLastCharacter = 0x10FFFF;
constexpr char32_t kByteOrderCharacter = 0xFEFF;

/// The first character that needs 1, 2, 3 and 4 bytes of UTF-8.
constexpr std::array<char32_t, 4> kFirstOfLength{0, 0x80, 0x800, kFirstPairedCharacter};

bool is_character(char32_t code) {
    return code <= kLastCharacter && (code < kFirstHighSurrogate || code >= kPastSurrogates);
}

struct WideEncoding {
    std::size_t unit_size = 2;
    bool is_big_endian = false;

    [[nodiscard]] char32_t unit(std::string_view bytes, std::size_t offset) const {
        char32_t value = 0;
        for (std::size_t index = 0; index < unit_size; ++index) {
            const std::size_t place = is_big_endian ? index : unit_size - 1 - index;
            value = value << 8U | static_cast<unsigned char>(bytes[offset + place]);
        }
        return value;
    }

    /// With no byte-order mark, a text file still starts with ASCII.
    [[nodiscard]] bool fits(std::string_view bytes) const {
        if (bytes.size() < unit_size || bytes.size() % unit_size != 0) {
            return false;
        }
        const char32_t first = unit(bytes, 0);
        return first == kByteOrderCharacter || (first >= '\t' && first < kFirstOfLength[1]);
    }

    [[nodiscard]] std::optional<std::string> decode(std::string_view bytes) const {
        std::string text;
        for (std::size_t offset = 0; offset < bytes.size(); offset += unit_size) {
            char32_t code = unit(bytes, offset);
            if (code >= kFirstHighSurrogate && code < kFirstLowSurrogate &&
                offset + unit_size < bytes.size()) {
                offset += unit_size;
                const char32_t low = unit(bytes, offset);
                if (low < kFirstLowSurrogate || low >= kPastSurrogates) {
                    return std::nullopt;
                }
                code = kFirstPairedCharacter + ((code - kFirstHighSurrogate) << 10U) +
                       (low - kFirstLowSurrogate);
            }
            if (code == 0 || !is_character(code)) {
                return std::nullopt;
            }
            append_utf8(text, code);
        }
        return text;
    }
};

}  // namespace

std::string to_utf8(std::string_view bytes) {
    std::optional<std::string> decoded;
    for (const WideEncoding encoding :
         {WideEncoding{4, false}, {4, true}, WideEncoding{2, false}, {2, true}}) {
        if (!decoded && encoding.fits(bytes)) {
            decoded = encoding.decode(bytes);
        }
    }
    std::string text = decoded ? std::move(*decoded) : std::string(bytes);
    if (text.find('\n') == std::string::npos) {
        std::ranges::replace(text, '\r', '\n');
    }
    return text;
}

void append_utf8(std::string& text, char32_t character) {
    constexpr std::array<char32_t, 4> kLeadBits{0x00, 0xC0, 0xE0, 0xF0};
    std::size_t following =
        std::ranges::upper_bound(kFirstOfLength, character) - kFirstOfLength.begin() - 1;
    text += static_cast<char>(kLeadBits[following] | character >> (6 * following));
    while (following-- > 0) {
        text += static_cast<char>(0x80U | (character >> (6 * following) & 0x3FU));
    }
}

char32_t take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    text.remove_prefix(1);
    if (lead < kFirstOfLength[1]) {
        return lead;
    }
    const std::size_t following = lead < 0xE0 ? 1 : (lead < 0xF0 ? 2 : 3);
    if (lead < 0xC0 || lead > 0xF4 || text.size() < following) {
        return kMalformed;
    }
    char32_t code = lead & (0x3FU >> following);
    for (const char byte : text.substr(0, following)) {
        const auto bits = static_cast<unsigned char>(byte);
        if (!is_continuation(byte)) {
            return kMalformed;
        }
        code = code << 6U | (bits & 0x3FU);
    }
    if (code < kFirstOfLength[following] || !is_character(code)) {
        return kMalformed;
    }
    text.remove_prefix(following);
    return code;
}

}  // namespace bulti::io
