// Standard output, which carries results alone, and standard error, which carries all else.
#pragma once

#include "core/result.h"

#include <span>
#include <string>
#include <string_view>

namespace bulti::tool {

/// Makes output plain UTF-8 bytes, and a closed pipe or a file-size limit a failed write rather
/// than the end of the process.
void prepare_console();

[[nodiscard]] Result<void> write_output(std::string_view bytes);

void write_message(std::string_view text);

/// One line of standard error for each.
void write_notes(std::span<const std::string> notes);

[[nodiscard]] bool messages_reach_a_terminal();

}  // namespace bulti::tool
