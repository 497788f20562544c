#include "io/toml/toml_text.h"

#include "io/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace bulti::io::format {
namespace {

std::string one_line_list(const std::vector<std::string>& items) {
    return fmt::format("[{}]", fmt::join(items, ", "));
}

}  // namespace

Node boolean_node(bool value) {
    return {.type = NodeType::Boolean, .boolean = value};
}

Node number_node(double value) {
    return {.type = NodeType::Number, .number = value};
}

Node text_node(std::string value) {
    return {.type = NodeType::Text, .text = std::move(value)};
}

Node list_node(std::vector<Node> items) {
    return {.type = NodeType::Array, .items = std::move(items)};
}

Node table_node(std::string key, Node member) {
    member.key = std::move(key);
    return {.type = NodeType::Table, .items = {std::move(member)}};
}

bool same_value(const Node& first, const Node& second) {
    if (first.type != second.type || first.items.size() != second.items.size()) {
        return false;
    }
    if (first.type == NodeType::Table) {
        return std::ranges::all_of(first.items, [&](const Node& member) {
            const Node* const other = second.find(member.key);
            return other != nullptr && same_value(member, *other);
        });
    }
    return first.boolean == second.boolean && first.number == second.number &&
           first.text == second.text && std::ranges::equal(first.items, second.items, same_value);
}

std::string to_toml(const Node& value) {
    switch (value.type) {
        case NodeType::Boolean:
            return value.boolean ? "true" : "false";
        case NodeType::Number:
            return value.number == 0.0 ? "0" : fmt::format("{}", value.number);
        case NodeType::Text:
        case NodeType::Date:  // No key takes a date, so a node does not keep one.
            return toml_string(value.text);
        case NodeType::Array: {
            std::vector<std::string> items(value.items.size());
            std::ranges::transform(value.items, items.begin(), to_toml);
            return one_line_list(items);
        }
        case NodeType::Table:
            break;
    }
    TableText table;
    for (const Node& member : value.items) {
        table.set(member.key, to_toml(member));
    }
    return table.inline_text();
}

std::string key_to_toml(std::string_view key) {
    constexpr std::string_view kBare =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
    const bool bare = !key.empty() && key.find_first_not_of(kBare) == std::string_view::npos;
    return bare ? std::string(key) : toml_string(key);
}

std::string list_text(const std::vector<std::string>& items) {
    constexpr std::size_t kWidestList = 86;
    constexpr std::size_t kWidestLine = 92;
    if (std::string whole = one_line_list(items);
        whole.size() <= kWidestList || items.size() == 1) {
        return whole;
    }
    std::string text = "[";
    std::size_t width = kWidestLine;
    for (const std::string& item : items) {
        if (width + item.size() > kWidestLine || item.starts_with('{')) {
            text += "\n   ";
            width = 0;
        }
        text += " " + item + ",";
        width += item.size() + 2;
    }
    return text + "\n]";
}

TableText& TableText::set(std::string_view key, std::string_view value, std::string_view fallback) {
    if (value != fallback) {
        entries_.push_back(fmt::format("{} = {}", key_to_toml(key), value));
    }
    return *this;
}

std::string TableText::inline_text() const {
    return entries_.empty() ? "{}" : fmt::format("{{ {} }}", fmt::join(entries_, ", "));
}

std::string TableText::lines() const {
    return fmt::format("{}\n", fmt::join(entries_, "\n"));
}

Result<Node> parse_value(std::string_view text) {
    BULTI_TRY_ASSIGN(Node root, parse_document(fmt::format("value = {}", text), {}));
    if (root.items.size() != 1) {
        return fail(Code::Syntax, "there is more than one value");
    }
    return std::move(root.items.front());
}

}  // namespace bulti::io::format
