// Users' text: checking its encoding, and speaking of it in messages.
#pragma once

#include "core/result.h"
#include "core/spelling.h"

#include <span>
#include <string>
#include <string_view>

namespace bulti::io {

/// The text without its byte-order mark, or an error that says what `file` holds instead of UTF-8.
[[nodiscard]] Result<std::string_view> utf8_text(std::string_view bytes, const std::string& file);

/// A file's bytes through to_utf8() and utf8_text().
[[nodiscard]] Result<std::string> decode_text(std::string_view bytes, const std::string& file);

/// The line and column of the byte at `offset`. Columns count characters.
[[nodiscard]] Location locate(std::string_view text, std::size_t offset, const std::string& file);

/// Of ASCII letters only.
[[nodiscard]] bool same_but_for_case(std::string_view left, std::string_view right);

/// Fit for one line of a terminal: control characters are escaped, and long text is cut.
[[nodiscard]] std::string printable(std::string_view text);

/// printable(), in single quotes.
[[nodiscard]] std::string quote(std::string_view text);

/// In double quotes, with TOML's escapes.
[[nodiscard]] std::string toml_string(std::string_view text);

/// Takes what comes before the next of `ends` off the front of `text`, and that character too.
std::string_view take_part(std::string_view& text, std::string_view ends);

/// Such as `"a", "b" or "c"`.
[[nodiscard]] std::string list_choices(std::span<const std::string_view> choices);

}  // namespace bulti::io
