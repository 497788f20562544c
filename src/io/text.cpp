#include "io/text.h"

#include "io/encoding.h"
#include "io/files.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

namespace bulti::io {

Result<std::string_view> utf8_text(std::string_view bytes, const std::string& file) {
    if (bytes.find('\0') != std::string_view::npos) {
        return fail(Code::Syntax, "the file is binary, not text",
                    "check that it is the right file, and whole", {file});
    }
    if (bytes.starts_with(kByteOrderMark)) {
        bytes.remove_prefix(kByteOrderMark.size());
    }
    for (std::string_view rest = bytes; !rest.empty();) {
        const std::size_t offset = bytes.size() - rest.size();
        if (take_character(rest) == kMalformed) {
            return fail(Code::Syntax, "this is not UTF-8; the file may be in a legacy code page",
                        "save it as UTF-8", locate(bytes, offset, file));
        }
    }
    return bytes;
}

Result<std::string> decode_text(std::string_view bytes, const std::string& file) {
    BULTI_TRY_ASSIGN(const std::string converted, in_file(path_from_utf8(file), to_utf8(bytes)));
    BULTI_TRY_ASSIGN(const std::string_view text, utf8_text(converted, file));
    return std::string(text);
}

Location locate(std::string_view text, std::size_t offset, const std::string& file) {
    Location location{file, 1, 1};
    for (const char byte : text.substr(0, offset)) {
        if (byte == '\n') {
            ++location.line;
            location.column = 1;
        } else if (!is_continuation(byte)) {
            ++location.column;
        }
    }
    return location;
}

bool same_but_for_case(std::string_view left, std::string_view right) {
    const auto lower = [](char letter) {
        return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : int{letter};
    };
    return std::ranges::equal(left, right, {}, lower, lower);
}

std::string printable(std::string_view text) {
    constexpr std::size_t kMaxBytes = 300;
    std::string shown;
    for (const char byte : text) {
        if (shown.size() >= kMaxBytes && !is_continuation(byte)) {
            return shown + "...";
        }
        const auto code = static_cast<unsigned char>(byte);
        if (code < ' ' || code == 0x7F) {
            shown += fmt::format("\\x{:02x}", code);
        } else {
            shown += byte;
        }
    }
    return shown;
}

std::string quote(std::string_view text) {
    return fmt::format("'{}'", printable(text));
}

std::string toml_string(std::string_view text) {
    std::ostringstream quoted;
    quoted << toml::toml_formatter(toml::value<std::string>(valid_utf8(text)),
                                   toml::format_flags::allow_unicode_strings);
    return quoted.str();
}

std::string_view take_part(std::string_view& text, std::string_view ends) {
    const std::string_view part = text.substr(0, text.find_first_of(ends));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
}

std::string list_choices(std::span<const std::string_view> choices) {
    std::string list;
    for (std::size_t index = 0; index < choices.size(); ++index) {
        if (index > 0) {
            list += index + 1 == choices.size() ? " or " : ", ";
        }
        list += fmt::format("\"{}\"", choices[index]);
    }
    return list;
}

}  // namespace bulti::io
