#include "io/composition.h"

#include "io/encoding.h"

#include <optional>

namespace bulti::io {
namespace {

/// By the arithmetic of the Unicode standard.
std::optional<char32_t> joined_hangul(char32_t first, char32_t second) {
    constexpr char32_t kFirstSyllable = 0xAC00;
    constexpr char32_t kFirstInitial = 0x1100;
    constexpr char32_t kFirstVowel = 0x1161;
    constexpr char32_t kFirstFinal = 0x11A8;
    constexpr char32_t kInitials = 19;
    constexpr char32_t kVowels = 21;
    constexpr char32_t kEndings = 28;  // The finals, and none.
    // Below its range, each of these wraps round to a large number.
    const char32_t initial = first - kFirstInitial;
    const char32_t vowel = second - kFirstVowel;
    const char32_t syllable = first - kFirstSyllable;
    const char32_t ending = second - kFirstFinal;
    if (initial < kInitials && vowel < kVowels) {
        return kFirstSyllable + (initial * kVowels + vowel) * kEndings;
    }
    if (syllable < kInitials * kVowels * kEndings && syllable % kEndings == 0 &&
        ending < kEndings - 1) {
        return first + 1 + ending;
    }
    return std::nullopt;
}

std::optional<char32_t> joined_accent(char32_t letter, char32_t accent) {
    constexpr std::u32string_view kWhole = U"àáâãäåçèéêëìíîïñòóôõöùúûüýÿ";
    constexpr std::u32string_view kLetters = U"aaaaaaceeeeiiiinooooouuuuyy";
    constexpr std::u32string_view kAccents =
        U"\u0300\u0301\u0302\u0303\u0308\u030A\u0327\u0300\u0301\u0302\u0308\u0300\u0301\u0302"
        U"\u0308\u0303\u0300\u0301\u0302\u0303\u0308\u0300\u0301\u0302\u0308\u0301\u0308";
    static_assert(kWhole.size() == kLetters.size() && kWhole.size() == kAccents.size());
    const char32_t to_lower = letter >= U'A' && letter <= U'Z' ? U'a' - U'A' : 0;
    for (std::size_t index = kAccents.find(accent); index < kWhole.size(); ++index) {
        if (kLetters[index] == letter + to_lower && kAccents[index] == accent) {
            return kWhole[index] == U'ÿ' && to_lower != 0 ? U'Ÿ' : kWhole[index] - to_lower;
        }
    }
    return std::nullopt;
}

}  // namespace

std::string composed(std::string_view text) {
    std::string whole;
    char32_t last = kMalformed;
    std::size_t last_start = 0;
    while (!text.empty()) {
        const std::string_view before = text;
        const char32_t next = take_character(text);
        std::optional<char32_t> both = joined_hangul(last, next);
        both = both ? both : joined_accent(last, next);
        if (both) {
            whole.resize(last_start);
            append_utf8(whole, *both);
        } else {
            last_start = whole.size();
            whole += before.substr(0, before.size() - text.size());
        }
        last = both.value_or(next);
    }
    return whole;
}

}  // namespace bulti::io
