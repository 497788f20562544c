#include "io/toml/toml_text.h"

#include "io/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::io::format {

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
    std::string items;
    for (const Node& item : value.items) {
        items += items.empty() ? "" : ", ";
        items += value.type == NodeType::Table ? key_to_toml(item.key) + " = " : "";
        items += to_toml(item);
    }
    switch (value.type) {
        case NodeType::Boolean:
            return value.boolean ? "true" : "false";
        case NodeType::Number:
            return value.number == 0.0 ? "0" : fmt::format("{}", value.number);
        case NodeType::Text:
        case NodeType::Date:  // No key takes a date, so a node does not keep one.
            return toml_string(value.text);
        case NodeType::Array:
            return fmt::format("[{}]", items);
        case NodeType::Table:
            break;
    }
    return items.empty() ? "{}" : fmt::format("{{ {} }}", items);
}

std::string key_to_toml(std::string_view key) {
    constexpr std::string_view kBare =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
    const bool bare = !key.empty() && key.find_first_not_of(kBare) == std::string_view::npos;
    return bare ? std::string(key) : toml_string(key);
}

Result<Node> parse_value(std::string_view text) {
    BULTI_TRY_ASSIGN(Node root, parse_document(fmt::format("value = {}", text), {}));
    if (root.items.size() != 1) {
        return fail(Code::Syntax, "there is more than one value");
    }
    return std::move(root.items.front());
}

}  // namespace bulti::io::format
