// A TOML file as a plain tree that remembers where each thing was written.
#pragma once

#include "core/result.h"

#include <compare>
#include <string>
#include <vector>

namespace bulti::io::format {

struct Position {
    std::uint32_t line = 0;
    std::uint32_t column = 0;

    auto operator<=>(const Position&) const = default;
};

enum class NodeType : std::uint8_t { Boolean, Number, Text, Date, Array, Table };

struct Node {
    NodeType type = NodeType::Table;
    bool boolean = false;
    double number = 0.0;  ///< Integers too: every one that the format allows fits exactly.
    std::string text;
    std::vector<Node> items;  ///< An array's elements, or a table's members in the file's order.
    Position position;

    std::string key;  ///< Of a table's member.
    Position key_position;

    /// Null if this is not a table, or has no such member in any letter case.
    [[nodiscard]] const Node* find(std::string_view member) const;
};

/// What the node is, for a message: "the text 'abc'", "a list of 2".
[[nodiscard]] std::string summary(const Node& node);

/// Where in `document` a character of a text node was written, whatever the kind of string and its
/// escapes. `index` counts characters of the value, from 0; its length gives the closing quote.
[[nodiscard]] Position position_in_text(std::string_view document, const Node& text,
                                        std::size_t index);

/// The offset of the last byte of the comment or string that opens at `start`.
[[nodiscard]] std::size_t end_of_text(std::string_view text, std::size_t start);

/// The root table. `bytes` are UTF-8, with or without a byte-order mark.
[[nodiscard]] Result<Node> parse_document(std::string_view bytes, const std::string& file);

/// A file as parse_document() needs it: see to_utf8(). In a comment, a legacy code page does no
/// harm, so its bytes become question marks. The error has no location.
[[nodiscard]] Result<std::string> clean_text(std::string_view bytes);

}  // namespace bulti::io::format
