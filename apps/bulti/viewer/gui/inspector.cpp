#include "viewer/gui/inspector.h"

#include "viewer/gui/field_rows.h"
#include "viewer/model/tables.h"

#include <imgui_stdlib.h>

#include <algorithm>
#include <cctype>

namespace bulti::viewer {
namespace {

using io::format::Field;

/// Whether the key, or a key that is written within it, holds `wanted`.
bool mentions(std::string_view key, const Node* node, std::string_view wanted) {
    return key.find(wanted) != std::string_view::npos ||
           (node != nullptr && std::ranges::any_of(node->items, [&](const Node& item) {
                return mentions(item.key, &item, wanted);
            }));
}

std::string as_key(std::string words) {
    for (char& letter : words) {
        letter = letter == ' '
                     ? '_'
                     : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
    return words;
}

void show_fields(Workspace& workspace, InspectorState& state, const TablePlace& table) {
    const std::string wanted = as_key(state.filter);
    FieldRows rows(workspace, state.editor);
    std::string_view topic;
    bool open = true;
    for (const Field& field : table_at(*workspace.document.draft(), table.path)) {
        const bool in_outline =
            table.path.empty() && (std::holds_alternative<io::format::Subtable>(field.slot) ||
                                   std::holds_alternative<io::format::TableList>(field.slot));
        if (in_outline || !mentions(field.key, table.member(field.key), wanted)) {
            continue;
        }
        if (wanted.empty() && field.topic != topic) {
            topic = field.topic;
            ImGui::PushID(label_of(topic).c_str());
            open = show_fold(topic.empty() ? "Other" : label_of(topic), true,
                             ImGui::GetContentRegionAvail().x, true);
            ImGui::PopID();
        }
        if (open) {
            rows.show(field, table);
        }
    }
}

void duplicate_item(Workspace& workspace, Node item) {
    const KeyPath list(workspace.selection.begin(), workspace.selection.end() - 1);
    const std::vector<Node>& items =
        io::format::find_node(workspace.document.draft()->root, list)->items;
    for (Node& member : item.items) {
        if (member.key == "name") {
            member.text = unused_name(member.text, [&](const std::string& name) {
                return std::ranges::any_of(items, [&](const Node& other) {
                    return other.find("name") != nullptr && other.find("name")->text == name;
                });
            });
        }
    }
    workspace.edits.push_back({Edit::Kind::Append, list, std::move(item)});
    workspace.selection = list / items.size();
}

void show_title(Workspace& workspace, const TablePlace& table) {
    const KeyPath& path = table.path;
    const bool is_item = path.size() > 1 && table.node != nullptr;
    const std::string kind = path.empty() ? "Scene" : label_of(std::get<std::string>(path.front()));
    const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    ImGui::AlignTextToFramePadding();
    show_text(is_item ? item_title(*table.node, path) : kind, kInk, Font::Bold);
    if (is_item) {
        ImGui::SameLine();
        show_text(kind, kFaint);
        ImGui::SameLine(right - 2 * ImGui::GetFrameHeight());
        if (icon_button(Icon::Copy, "Duplicate")) {
            duplicate_item(workspace, *table.node);
        }
    }
    if (!path.empty() && table.node != nullptr) {
        ImGui::SameLine(right - ImGui::GetFrameHeight());
        if (icon_button(Icon::Remove, "Remove from the file")) {
            workspace.edits.push_back({Edit::Kind::Remove, path});
        }
    }
}

}  // namespace

void show_inspector(Workspace& workspace, InspectorState& state, const Area& area) {
    io::SceneDraft* const draft = workspace.document.draft();
    const float header_bottom = area.low.y + scaled(72);
    begin_panel("inspector title",
                {area.low, {area.high.x, draft != nullptr ? header_bottom : area.high.y}},
                ImGuiWindowFlags_NoScrollbar);
    if (draft == nullptr) {
        show_wrapped("The file is not valid TOML. Mend it in a text editor, and save it.", kMuted);
        ImGui::End();
        return;
    }
    if (table_at(*draft, workspace.selection).empty()) {
        workspace.selection.clear();
    }
    const TablePlace table{workspace.selection,
                           io::format::find_node(draft->root, workspace.selection)};
    show_title(workspace, table);
    if (std::exchange(state.focus_filter, false)) {
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
    ImGui::InputTextWithHint("##filter", "Find a key (Ctrl+F)", &state.filter,
                             ImGuiInputTextFlags_AutoSelectAll);
    ImGui::End();

    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {scaled(12), scaled(2)});
    begin_panel("inspector", {{area.low.x, header_bottom}, area.high},
                ImGuiWindowFlags_AlwaysVerticalScrollbar);
    ImGui::PopStyleVar();
    show_fields(workspace, state, table);
    ImGui::Dummy({1.0F, scaled(8)});
    ImGui::End();
}

}  // namespace bulti::viewer
