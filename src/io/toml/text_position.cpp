// Finds a character of a string's value in the TOML that spells it.
#include "io/toml/document.h"

#include "io/encoding.h"

namespace bulti::io::format {
namespace {

/// Walks a document by characters.
struct Cursor {
    std::string_view rest;
    Position position{1, 1};

    void advance(std::size_t characters = 1) {
        for (; characters > 0 && !rest.empty(); --characters) {
            position = rest.front() == '\n' ? Position{position.line + 1, 1}
                                            : Position{position.line, position.column + 1};
            do {
                rest.remove_prefix(1);
            } while (!rest.empty() && is_continuation(rest.front()));
        }
    }

    bool accept(std::string_view text) {
        const bool found = rest.starts_with(text);
        advance(found ? text.size() : 0);
        return found;
    }

    bool accept_line_end() { return accept("\n") || accept("\r\n"); }

    /// A backslash at the end of a line takes all the white space after it out of the value.
    void skip_continuations() {
        while (rest.starts_with('\\') && rest.find_first_not_of(" \t\r\n", 1) > 1) {
            advance(rest.find_first_not_of(" \t\r\n", 1));
        }
    }

    /// Over whatever stands for one character of the value.
    void skip_character(bool has_escapes) {
        constexpr std::size_t kShortCode = 4;
        constexpr std::size_t kLongCode = 8;
        if (has_escapes && accept("\\")) {
            const std::size_t digits = rest.starts_with('u')   ? kShortCode
                                       : rest.starts_with('U') ? kLongCode
                                                               : 0;
            advance(1 + digits);
        } else if (!accept_line_end()) {
            advance();
        }
    }
};

}  // namespace

Position position_in_text(std::string_view document, const Node& text, std::size_t index) {
    Cursor cursor{
        document.substr(document.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0)};
    while (!cursor.rest.empty() && cursor.position < text.position) {
        cursor.advance();
    }
    const bool has_escapes = cursor.rest.starts_with('"');
    if (cursor.accept(has_escapes ? R"(""")" : "'''")) {
        cursor.accept_line_end();
    } else {
        cursor.advance();
    }
    for (;; --index) {
        if (has_escapes) {
            cursor.skip_continuations();
        }
        if (index == 0) {
            return cursor.position;
        }
        cursor.skip_character(has_escapes);
    }
}

}  // namespace bulti::io::format
