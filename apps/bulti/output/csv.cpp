#include "output/csv.h"

#include <array>
#include <charconv>

namespace bulti::tool {

std::string csv_text(std::string_view text) {
    // Some spreadsheets trim blanks before they look for a formula.
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    const bool is_formula = first != std::string_view::npos && text.find_first_of("=+-@") == first;
    std::string cell = is_formula ? "'" : "";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    // In some locales a semicolon or a tab parts cells too.
    const bool needs_quotes = text.find_first_of(",\"\r\n\t;") != std::string_view::npos;
    return needs_quotes ? '"' + cell + '"' : cell;
}

void append_csv_number(std::string& row, float value) {
    std::array<char, 32> cell{','};
    char* const end = std::to_chars(cell.data() + 1, cell.data() + cell.size(), value).ptr;
    row.append(cell.data(), end);
}

}  // namespace bulti::tool
