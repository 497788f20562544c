#include "viewer/gui/field_rows.h"

#include "viewer/model/tables.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::viewer {
namespace {

using io::format::Field;
using io::format::FieldTable;

constexpr std::array kFormNames{"Constant", "Random range", "Curve over life", "Expression"};
constexpr std::array kFormIcons{Icon::Constant, Icon::Range, Icon::Curve, Icon::Expression};

std::string without_markdown(std::string_view markdown) {
    std::string text(markdown);
    std::erase(text, '`');
    return text;
}

std::string tip_for(const Field& field) {
    const std::string limits = io::format::to_string(field.limits);
    return fmt::format("{}\n\n{}: {}{}{}", without_markdown(field.doc), field.key,
                       io::format::type_name(field.slot), limits.empty() ? "" : ", ", limits);
}

}  // namespace

const Node* TablePlace::member(std::string_view key) const {
    if (node != nullptr && node->type != NodeType::Table) {
        return key == shorthand ? node : nullptr;
    }
    return node != nullptr ? node->find(key) : nullptr;
}

FieldRows::FieldRows(Workspace& workspace, EditorState& state)
    : workspace_(workspace),
      state_(state),
      value_column_(std::round(std::min(ImGui::GetWindowWidth() * 0.35F, scaled(170)))),
      right_edge_(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x) {}

void FieldRows::show(const Field& field, const TablePlace& table) {
    if (!field.only_if.holds && table.member(field.key) == nullptr) {
        return;
    }
    ImGui::PushID(std::string(field.key).c_str());
    if (std::holds_alternative<io::format::Subtable>(field.slot)) {
        show_subtable(field, table);
    } else if (std::holds_alternative<io::format::TableList>(field.slot)) {
        show_list(field, table);
    } else if (std::holds_alternative<io::format::Properties>(field.slot)) {
        show_properties(field, table);
    } else {
        show_value(field, table);
    }
    ImGui::PopID();
}

void FieldRows::show_value(const Field& field, const TablePlace& table) {
    const Node* const node = table.member(field.key);
    const Control control = control_of(field);
    const bool is_described = node == nullptr && (!field.absent.empty() || !control.fallback);
    const float width =
        std::max(right_edge_ - value_column_ - 2 * ImGui::GetFrameHeight(), scaled(40));
    Node value = node != nullptr ? *node : starting_value(control);
    const std::optional<Form> form = form_of(value, control);

    show_label(label_of(field.key), field, node);
    ImGui::SameLine(value_column_);
    ImGui::PushStyleColor(ImGuiCol_Text, node != nullptr ? kInk : kMuted);
    bool changed = false;
    if (is_described) {
        changed = edit_unset(value, control, without_markdown(field.absent), width);
    } else if (form == Form::Curve) {
        show_text("over life", kFaint);
    } else {
        changed = edit_inline(value, control, width, state_);
    }
    ImGui::PopStyleColor();
    if (form && control.takes_expression) {
        changed |= choose_form(value, control, *form);
    }
    const bool reset = node != nullptr && end_button(Icon::Undo, "Back to the default");
    if (form == Form::Curve && form_of(value, control) == Form::Curve) {
        changed |= edit_curve(value.items[0], control, ImGui::GetContentRegionAvail().x, state_);
    }
    if (reset || (changed && value.type == NodeType::Text && value.text.empty())) {
        write(table, field.key, Edit::Kind::Remove);
    } else if (changed) {
        write(table, field.key, Edit::Kind::Set, std::move(value));
    }
}

/// A key that is left out, and whose default is given in `words`.
bool FieldRows::edit_unset(Node& value, const Control& control, const std::string& words,
                           float width) {
    const bool is_toml = control.kind == ControlKind::Toml;
    if (is_toml || (control.kind == ControlKind::Text && control.names.empty())) {
        std::string text;
        if (!edit_text(text, words, width, state_)) {
            return false;
        }
        value = io::format::text_node(text);
        value = is_toml ? io::format::parse_value(text).value_or(value) : value;
        return true;
    }
    const bool pressed = ImGui::InvisibleButton("set", {width, ImGui::GetFrameHeight()});
    const Area area = last_item_area();
    const Area inside = area.inset(from_gui(ImGui::GetStyle().FramePadding));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRect(to_gui(area.low), to_gui(area.high), ImGui::IsItemHovered() ? kFaint : kRaised,
                 ImGui::GetStyle().FrameRounding);
    list.PushClipRect(to_gui(inside.low), to_gui(inside.high), true);
    draw_text(to_gui(inside.low), words, kFaint);
    list.PopClipRect();
    show_tip(fmt::format("Default: {}. Click to set a value.", words));
    if (pressed && value.type == NodeType::Text && value.text.empty()) {
        value.text = control.names.front();
    }
    return pressed;
}

bool FieldRows::choose_form(Node& value, const Control& control, Form form) {
    if (end_button(kFormIcons.at(static_cast<std::size_t>(form)), "How it varies", 1)) {
        ImGui::OpenPopup("forms");
    }
    if (!ImGui::BeginPopup("forms")) {
        return false;
    }
    bool changed = false;
    for (std::size_t index = 0; index < kFormNames.size(); ++index) {
        const auto other = static_cast<Form>(index);
        if (takes(control, other) && ImGui::MenuItem(kFormNames[index], nullptr, other == form)) {
            value = to_form(value, control, other);
            changed = true;
        }
    }
    ImGui::EndPopup();
    return changed;
}

void FieldRows::show_subtable(const Field& field, const TablePlace& table) {
    const auto& slot = std::get<io::format::Subtable>(field.slot);
    const Node* const node = table.member(field.key);
    show_label(label_of(field.key), field, node);
    if (node == nullptr && !is_always_there(field)) {
        ImGui::SameLine(value_column_ + ImGui::GetStyle().FramePadding.x);
        show_text(without_markdown(field.absent), kFaint);
        if (end_button(Icon::Add, "Add")) {
            write(table, field.key, Edit::Kind::Set, Node());
        }
        return;
    }
    if (node != nullptr && end_button(Icon::Remove, "Remove")) {
        write(table, field.key, Edit::Kind::Remove);
    }
    show_members(slot.describe(), {table.path / std::string(field.key), node, slot.shorthand});
}

void FieldRows::show_list(const Field& field, const TablePlace& table) {
    constexpr std::size_t kMostOpen = 4;
    const auto& slot = std::get<io::format::TableList>(field.slot);
    const Node* const node = table.member(field.key);
    const bool is_one = node != nullptr && node->type == NodeType::Table;
    const std::size_t count =
        node == nullptr ? 0 : std::min(slot.size, is_one ? 1 : node->items.size());
    show_label(label_of(field.key), field, node);
    ImGui::SameLine(value_column_ + ImGui::GetStyle().FramePadding.x);
    show_text(count == 0 ? "none" : std::to_string(count), kFaint);
    if (end_button(Icon::Add, "Add one")) {
        write(table, field.key, is_one ? Edit::Kind::Set : Edit::Kind::Append,
              is_one ? io::format::list_node({*node, Node()}) : Node());
    }
    const KeyPath list = table.path / std::string(field.key);
    ImGui::Indent();
    for (std::size_t index = 0; index < count; ++index) {
        const TablePlace item{is_one ? list : list / index, is_one ? node : &node->items[index]};
        ImGui::PushID(static_cast<int>(index));
        const bool open =
            show_fold(item_title(*item.node, item.path), count <= kMostOpen,
                      right_edge_ - ImGui::GetCursorPosX() - ImGui::GetFrameHeight(), false);
        if (end_button(Icon::Remove, "Remove")) {
            workspace_.edits.push_back({Edit::Kind::Remove, count == 1 ? list : item.path});
        }
        if (open) {
            show_members(slot.describe(index), item);
        }
        ImGui::PopID();
    }
    ImGui::Unindent();
}

void FieldRows::show_properties(const Field& field, const TablePlace& table) {
    const auto& slot = std::get<io::format::Properties>(field.slot);
    const TablePlace all{table.path / std::string(field.key), table.member(field.key)};
    show_label(label_of(field.key), field, all.node);
    ImGui::SameLine(value_column_);
    std::string name;
    if (edit_text(name, "Name a new one", right_edge_ - value_column_, state_) &&
        all.member(name) == nullptr) {
        write(all, name, Edit::Kind::Set, io::format::number_node(1));
    }
    ImGui::Indent();
    for (PropertyDesc& property : *slot.items) {
        const FieldTable fields = slot.describe(property);
        const Node* const node = all.member(property.name);
        ImGui::PushID(property.name.c_str());
        show_label(property.name, field, node);
        if (end_button(Icon::Remove, "Remove")) {
            write(all, property.name, Edit::Kind::Remove);
        }
        show_members(fields, {all.path / property.name, node, fields.front().key});
        ImGui::PopID();
    }
    ImGui::Unindent();
}

void FieldRows::show_members(const FieldTable& fields, const TablePlace& table) {
    const glm::vec2 top = from_gui(ImGui::GetCursorScreenPos()) + glm::vec2(scaled(2), 0.0F);
    ImGui::Indent();
    for (const Field& field : fields) {
        show(field, table);
    }
    ImGui::Unindent();
    const float bottom = ImGui::GetCursorScreenPos().y - ImGui::GetStyle().ItemSpacing.y;
    fill({top, {top.x + scaled(1), bottom}}, kLine);
}

void FieldRows::show_label(std::string_view label, const Field& field, const Node* node) const {
    const bool blamed = node != nullptr && is_blamed(*node, workspace_.document.faults());
    const ImVec2 window = ImGui::GetWindowPos();
    ImGui::AlignTextToFramePadding();
    ImGui::PushClipRect(
        window, {window.x + value_column_ - scaled(4), window.y + ImGui::GetWindowHeight()}, true);
    show_text(label, blamed ? kDanger : node != nullptr ? kInk : kMuted);
    if (ImGui::IsItemHovered()) {
        show_tip(tip_for(field));
    }
    ImGui::PopClipRect();
}

bool FieldRows::end_button(Icon icon, const char* tip, int from_end) const {
    ImGui::SameLine(right_edge_ - static_cast<float>(from_end + 1) * ImGui::GetFrameHeight());
    return icon_button(icon, tip, kFaint);
}

void FieldRows::write(const TablePlace& table, std::string_view key, Edit::Kind kind, Node value) {
    if (table.node != nullptr && table.node->type != NodeType::Table) {
        if (key == table.shorthand) {
            workspace_.edits.push_back({kind, table.path, std::move(value)});
            return;
        }
        workspace_.edits.push_back(
            {Edit::Kind::Set, table.path,
             io::format::table_node(std::string(table.shorthand), *table.node)});
    }
    workspace_.edits.push_back({kind, table.path / std::string(key), std::move(value)});
}

}  // namespace bulti::viewer
