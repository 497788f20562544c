// Changing a TOML text in place. Every byte that a change does not concern stays as it was:
// comments, order, spacing, line ends, and the spelling of other values.
#pragma once

#include "io/toml/toml_layout.h"

namespace bulti::io::format {

// Each takes valid TOML and returns valid TOML, or else an error.

/// Replaces or adds the value at `path`, with any tables that lead to it. Within a list or a table,
/// only what differs is rewritten.
[[nodiscard]] Result<std::string> set_value(std::string text, const KeyPath& path,
                                            const Node& value);

/// Takes out the value at `path`, if there is one, with the comments on its own lines. A [section]
/// also takes the comment directly above it, unless that opens the file.
[[nodiscard]] Result<std::string> remove_value(std::string text, const KeyPath& path);

/// Adds `item` to the list at `path`, in the way that the list is written. A new list of tables at
/// the top level is written as [[sections]].
[[nodiscard]] Result<std::string> append_value(std::string text, const KeyPath& path,
                                               const Node& item);

}  // namespace bulti::io::format
