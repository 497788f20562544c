// The words of a line of OBJ or MTL. tinyobjloader reads a bad number as 0, or "2,5" as 2, and says
// nothing, so each line's numbers are checked with these.
#pragma once

#include "core/result.h"

#include <optional>
#include <string_view>

namespace bulti::io::obj {

/// As UTF-8 if it was in UTF-16 or UTF-32, and with no byte-order mark. A legacy code page stays.
[[nodiscard]] Result<std::string> plain_text(std::string_view bytes);

std::string_view take_word(std::string_view& line);

[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string_view without_comment(std::string_view line);

/// Nothing unless all of the word is a number, and one that a real model could have.
[[nodiscard]] std::optional<float> number_in(std::string_view word);

/// `what` is such as "a coordinate".
[[nodiscard]] Failure bad_number(std::string_view word, std::string_view what);

}  // namespace bulti::io::obj
