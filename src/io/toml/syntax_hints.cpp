#include "io/toml/syntax_hints.h"

#include "io/encoding.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace bulti::io::format {
namespace {

/// A character that passes for another on the screen.
struct LookAlike {
    std::u32string_view characters;
    std::string_view name;
    std::string_view meant;
};

constexpr auto kLookAlikes = std::to_array<LookAlike>({
    {U"\u201C\u201D\u201E\u2018\u2019\u00AB\u00BB", "a typographic quote", "a straight one, \""},
    {U"\u00A0\u2009\u202F\u3000", "a special space", "a plain space"},
    {U"\u200B\u200E\u200F\u2060\uFEFF", "an invisible character", "nothing"},
    {U"\u2212\u2013\u2014", "a typographic dash", "a plain minus, -"},
});

std::string character_hint(char32_t character) {
    const auto code = static_cast<std::uint32_t>(character);
    for (const LookAlike& kind : kLookAlikes) {
        if (kind.characters.find(character) != std::u32string_view::npos) {
            return fmt::format("this is {} (U+{:04X}); replace it with {}", kind.name, code,
                               kind.meant);
        }
    }
    return fmt::format("U+{:04X} can stand only inside quotes or a comment", code);
}

bool is_digit_at(std::string_view text, std::size_t offset) {
    return offset < text.size() && text[offset] >= '0' && text[offset] <= '9';
}

/// The run of characters around `offset` that no blank, bracket or '=' parts.
std::string_view word_around(std::string_view line, std::size_t offset) {
    constexpr std::string_view kBreaks = " \t\r=[]{}";
    const std::size_t start = line.substr(0, offset).find_last_of(kBreaks) + 1;
    return line.substr(start, line.find_first_of(kBreaks, offset) - start);
}

}  // namespace

std::string syntax_hint(std::string_view line, std::uint32_t column) {
    std::string_view rest = line;
    for (std::uint32_t passed = 1; passed < column && !rest.empty(); ++passed) {
        std::ignore = take_character(rest);
    }
    const std::size_t offset = line.size() - rest.size();
    const std::string_view word = word_around(line, offset);
    const std::string_view start =
        line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
    const std::string_view before = line.substr(0, offset);
    if (std::ranges::count(before, '"') % 2 == 1 && before.find('\\') != std::string_view::npos) {
        return std::string(kBackslashHint);
    }
    if (const char32_t character = rest.empty() ? U' ' : take_character(rest); character > U'~') {
        return character_hint(character);
    }
    if (const std::size_t comma = word.find(',');
        comma > 0 && is_digit_at(word, comma - 1) && is_digit_at(word, comma + 1)) {
        return std::string(kDecimalCommaHint);
    }
    if (start.starts_with("```")) {
        return "this is a Markdown fence, copied along with the text; take the line out";
    }
    if (word.starts_with("//") || word.starts_with(';')) {
        return "a comment starts with #, and a line needs no semicolon";
    }
    if (const std::string lower = lower_case(word);
        lower != word && (lower.starts_with("true") || lower.starts_with("false"))) {
        return "write true and false in lower case";
    }
    if (word.starts_with('.') || word.starts_with("-.") || word.ends_with('.') ||
        word.ends_with(".,")) {
        return "a decimal point needs a digit on each side: 0.5 and 2.0";
    }
    return "write key = value, with text in quotes, a decimal point in numbers, and { } on one "
           "line";
}

}  // namespace bulti::io::format
