// Which bytes of a TOML text hold each header and value. A parser's tree does not say.
#pragma once

#include "io/toml/document.h"

#include <variant>

namespace bulti::io::format {

/// A table's key, or a place in a list.
using KeyStep = std::variant<std::string, std::size_t>;
/// From the top of a document, such as {"emitter", 0, "shape"}.
using KeyPath = std::vector<KeyStep>;

/// Null if there is nothing there.
[[nodiscard]] const Node* find_node(const Node& root, const KeyPath& path);
[[nodiscard]] KeyPath operator/(KeyPath path, KeyStep step);
/// Whether `path` is `ancestor` or lies within it.
[[nodiscard]] bool is_within(const KeyPath& path, const KeyPath& ancestor);

enum class PieceKind : std::uint8_t {
    Section,  ///< A [header] and the lines under it. The lines before the first are one too.
    InlineTable,
    List,
    Scalar,
};

struct Piece {
    PieceKind kind = PieceKind::Section;
    KeyPath path;
    std::size_t holder = 0;  ///< The piece that it is written in.
    std::size_t begin = 0;   ///< The offset of its header or its key, or else of its value.
    std::size_t value = 0;   ///< The offset of its value.
    std::size_t end = 0;     ///< Just past its value. For a section, past its last.
};

/// In the order of the text, which must be valid TOML. The first is the section with no header.
[[nodiscard]] std::vector<Piece> lay_out(std::string_view text);

}  // namespace bulti::io::format
