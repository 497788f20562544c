// Making values, and writing them as TOML. toml++ would sort the keys and print 17 digits.
#pragma once

#include "io/toml/document.h"

namespace bulti::io::format {

[[nodiscard]] Node boolean_node(bool value);
[[nodiscard]] Node number_node(double value);
[[nodiscard]] Node text_node(std::string value);
[[nodiscard]] Node list_node(std::vector<Node> items);
/// A table with one member.
[[nodiscard]] Node table_node(std::string key, Node member);

/// Whether they hold the same, wherever and however they were written.
[[nodiscard]] bool same_value(const Node& first, const Node& second);

/// On one line. Numbers are as short as can be read back exactly.
[[nodiscard]] std::string to_toml(const Node& value);
/// In quotes only if it needs them.
[[nodiscard]] std::string key_to_toml(std::string_view key);

/// Of items that are TOML already. A long list is broken into lines.
[[nodiscard]] std::string list_text(const std::vector<std::string>& items);

/// A table of values that are TOML already, in the order in which they were set.
class TableText {
public:
    /// A key whose value is `fallback`, its default, is left out.
    TableText& set(std::string_view key, std::string_view value, std::string_view fallback = {});

    [[nodiscard]] std::string inline_text() const;
    [[nodiscard]] std::string lines() const;

private:
    std::vector<std::string> entries_;
};

/// Reads what could stand after `key =`.
[[nodiscard]] Result<Node> parse_value(std::string_view text);

}  // namespace bulti::io::format
