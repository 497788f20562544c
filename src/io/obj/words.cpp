#include "io/obj/words.h"

#include "io/encoding.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bulti::io::obj {

Result<std::string> plain_text(std::string_view bytes) {
    BULTI_TRY_ASSIGN(std::string text, to_utf8(bytes));
    text.erase(0, text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    // Some exporters write the end of their C string too.
    text.erase(text.find_last_not_of('\0') + 1);
    if (text.find('\0') != std::string::npos) {
        return fail(Code::Syntax, "the file is binary, not text",
                    "check that it is the right file");
    }
    return text;
}

std::string_view take_word(std::string_view& line) {
    line = trimmed(line);
    return take_part(line, " \t");
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view kSpaces = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(kSpaces), text.size()));
    return text.substr(0, text.find_last_not_of(kSpaces) + 1);
}

std::string_view without_comment(std::string_view line) {
    return line.substr(0, line.find('#'));
}

std::optional<float> number_in(std::string_view word) {
    constexpr double kMaxMagnitude = 1e12;  // As in glTF: safe to square.
    word.remove_prefix(word.starts_with('+') ? 1 : 0);
    double number = 0.0;
    const std::from_chars_result parsed =
        std::from_chars(word.data(), word.data() + word.size(), number);
    const bool is_whole = parsed.ec == std::errc() && parsed.ptr == word.data() + word.size();
    return is_whole && std::abs(number) < kMaxMagnitude ? std::optional(static_cast<float>(number))
                                                        : std::nullopt;
}

Failure bad_number(std::string_view word, std::string_view what) {
    return fail(Code::DamagedFile, fmt::format("{} is not {}", quote(valid_utf8(word)), what),
                word.find(',') == std::string_view::npos
                    ? "export the model again"
                    : "export the model again, with decimal points in place of commas");
}

}  // namespace bulti::io::obj
