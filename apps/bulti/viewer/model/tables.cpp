#include "viewer/model/tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace bulti::viewer {

namespace format = io::format;

bool is_always_there(const format::Field& field) {
    return std::holds_alternative<format::Subtable>(field.slot) && field.absent.empty();
}

format::FieldTable table_at(io::SceneDraft& draft, const format::KeyPath& path) {
    format::FieldTable table = format::describe(draft.file);
    for (auto step = path.begin(); step != path.end(); ++step) {
        const std::string* const key = std::get_if<std::string>(&*step);
        const auto found =
            key != nullptr ? std::ranges::find(table, *key, &format::Field::key) : table.end();
        if (found == table.end()) {
            return {};
        }
        const format::Field field = std::move(*found);  // `table` is about to be replaced.
        const format::Node* const node = format::find_node(draft.root, {path.begin(), step + 1});
        if (const auto* const subtable = std::get_if<format::Subtable>(&field.slot)) {
            if (node == nullptr && !is_always_there(field)) {
                return {};
            }
            table = subtable->describe();
        } else if (const auto* const list = std::get_if<format::TableList>(&field.slot)) {
            const bool is_one = node != nullptr && node->type == format::NodeType::Table;
            const std::size_t* const index =
                is_one || step + 1 == path.end() ? nullptr : std::get_if<std::size_t>(&*++step);
            const std::size_t place = index != nullptr ? *index : 0;
            if ((!is_one && index == nullptr) || place >= list->size) {
                return {};
            }
            table = list->describe(place);
        } else {
            return {};
        }
    }
    return table;
}

std::string item_title(const format::Node& item, const format::KeyPath& path) {
    for (const std::string_view key : {"name", "emitter"}) {
        if (const format::Node* const name = item.find(key);
            name != nullptr && !name->text.empty()) {
            return name->text;
        }
    }
    const std::size_t* const index = std::get_if<std::size_t>(&path.back());
    const std::string& list = std::get<std::string>(path[path.size() - (index != nullptr ? 2 : 1)]);
    const format::Node* const type = item.find("type");
    return fmt::format("{} {}", label_of(type != nullptr ? type->text : list),
                       index != nullptr ? *index + 1 : 1);
}

std::string label_of(std::string_view key) {
    std::string label(key);
    std::ranges::replace(label, '_', ' ');
    if (!label.empty()) {
        label[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(label[0])));
    }
    return label;
}

std::string unused_name(std::string_view stem,
                        const std::function<bool(const std::string&)>& taken) {
    std::string name(stem);
    for (int number = 2; taken(name); ++number) {
        name = fmt::format("{}{}", stem, number);
    }
    return name;
}

bool is_blamed(const format::Node& node, const Error& faults) {
    const auto points_here = [&](const Diagnostic& fault) {
        const format::Position place{fault.location.line, fault.location.column};
        // A fault in an expression lies within its text.
        return place.line != 0 && (place == node.key_position || place == node.position ||
                                   (node.type == format::NodeType::Text &&
                                    place.line == node.position.line && place > node.position &&
                                    place.column <= node.position.column + node.text.size() + 1));
    };
    return !faults.empty() && (std::ranges::any_of(faults, points_here) ||
                               std::ranges::any_of(node.items, [&](const format::Node& item) {
                                   return is_blamed(item, faults);
                               }));
}

}  // namespace bulti::viewer
