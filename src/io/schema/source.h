// How a rule finds the place in the file that it is about.
#pragma once

#include "io/schema/report.h"
#include "io/text.h"

#include <fmt/format.h>

#include <unordered_map>

namespace bulti::io::format {

using NameIndex = std::unordered_map<std::string_view, std::size_t>;

/// The table in the document that one struct was read from.
struct Source {
    const Node& table;
    Report& report;

    /// One table may stand for a list of one.
    [[nodiscard]] Source element(std::string_view list, std::size_t index) const {
        const Node& node = *table.find(list);
        return {node.type == NodeType::Table ? node : node.items[index], report};
    }

    /// The table at `key`, which must have been read.
    [[nodiscard]] Source member(std::string_view key) const { return {*table.find(key), report}; }

    /// Reports a fault at the first of `keys` that the table has. If one of them was refused
    /// already, the fault may be its stand-in's, and is left out.
    void blame(const std::vector<std::string_view>& keys, Code code, std::string message,
               std::string hint) const {
        const Node* culprit = nullptr;
        for (const std::string_view key : keys) {
            const Node* member = table.find(key);
            if (report.is_rejected(member)) {
                return;
            }
            culprit = culprit == nullptr ? member : culprit;
        }
        report.add((culprit == nullptr ? table : *culprit).position, code, std::move(message),
                   std::move(hint));
    }
};

/// Reports names that are used twice.
template <typename Desc>
NameIndex index_names(const std::vector<Desc>& items, std::string_view list, const Source& root) {
    NameIndex names;
    for (std::size_t index = 0; index < items.size(); ++index) {
        const std::string& name = items[index].name;
        if (name.empty()) {
            continue;
        }
        if (const auto [first, is_new] = names.emplace(name, index); !is_new) {
            root.element(list, index)
                .blame(
                    {"name"}, Code::BadValue,
                    fmt::format("the {} on line {} is called {} too", list,
                                root.element(list, first->second).table.position.line, quote(name)),
                    "give each its own name");
        }
    }
    return names;
}

}  // namespace bulti::io::format
