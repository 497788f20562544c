// Names the habit behind a TOML syntax error: a decimal comma, a Windows path, a word processor.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace bulti::io::format {

constexpr std::string_view kDecimalCommaHint =
    "if that is a decimal comma, write a decimal point: 0.5, not 0,5";
constexpr std::string_view kBackslashHint =
    R"(between double quotes a backslash starts an escape; write a path as "a/b" or 'a\b')";

/// What to do about an error at `column`, which counts characters of `line` from 1.
[[nodiscard]] std::string syntax_hint(std::string_view line, std::uint32_t column);

}  // namespace bulti::io::format
