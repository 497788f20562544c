// Cells of CSV, as RFC 4180 has them.
#pragma once

#include <string>
#include <string_view>

namespace bulti::tool {

/// Quoted if need be. Text that a spreadsheet would run as a formula gets an apostrophe before it.
[[nodiscard]] std::string csv_text(std::string_view text);

/// Appends a comma and the shortest digits that read back as exactly `value`.
void append_csv_number(std::string& row, float value);

}  // namespace bulti::tool
