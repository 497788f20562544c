// The tables at the top level of the file.
#include "viewer/gui/panels.h"
#include "viewer/model/tables.h"

namespace bulti::viewer {
namespace {

void show_entry(Workspace& workspace, const KeyPath& path, const std::string& title, bool blamed) {
    const float rounding = ImGui::GetStyle().FrameRounding;
    if (ImGui::InvisibleButton(
            "entry", {std::max(ImGui::GetContentRegionAvail().x, 1.0F), ImGui::GetFrameHeight()})) {
        workspace.selection = path;
    }
    const Area area = last_item_area();
    const bool selected = workspace.selection == path;
    if (selected || ImGui::IsItemHovered()) {
        fill(area, selected ? with_alpha(kAccent, 40) : kRaised, rounding);
    }
    draw_text(area.inset({scaled(10), 0.0F}).at(0.0F, 0.5F), title,
              blamed     ? kDanger
              : selected ? kAccent
                         : kInk,
              {0.0F, 0.5F});
}

/// Returns whether one more is asked for.
bool show_group(const io::format::Field& field) {
    const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    show_heading(label_of(field.key));
    ImGui::SameLine(right - ImGui::GetFrameHeight());
    return icon_button(Icon::Add, "Add one", kFaint);
}

void add_table(Workspace& workspace, const io::format::Field& field) {
    const KeyPath path{std::string(field.key)};
    const auto* const list = std::get_if<io::format::TableList>(&field.slot);
    workspace.edits.push_back({list != nullptr ? Edit::Kind::Append : Edit::Kind::Set, path});
    workspace.selection = list != nullptr ? path / list->size : path;
}

void show_items(Workspace& workspace, const io::format::Field& field, const Node& list) {
    if (show_group(field)) {
        add_table(workspace, field);
    }
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(list.items.size()));
    while (clipper.Step()) {
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
            const auto index = static_cast<std::size_t>(row);
            const KeyPath path{std::string(field.key), index};
            ImGui::PushID(row);
            show_entry(workspace, path, item_title(list.items[index], path),
                       is_blamed(list.items[index], workspace.document.faults()));
            ImGui::PopID();
        }
    }
}

void show_add_menu(Workspace& workspace, const io::format::FieldTable& fields, const Node& root) {
    if (!ImGui::BeginPopup("add")) {
        return;
    }
    for (const io::format::Field& field : fields) {
        const bool is_missing = std::holds_alternative<io::format::Subtable>(field.slot) &&
                                !is_always_there(field) && root.find(field.key) == nullptr;
        if ((is_missing || std::holds_alternative<io::format::TableList>(field.slot)) &&
            ImGui::MenuItem(label_of(field.key).c_str())) {
            add_table(workspace, field);
        }
    }
    ImGui::EndPopup();
}

void show_tables(Workspace& workspace, io::SceneDraft& draft) {
    const io::format::FieldTable fields = table_at(draft, {});
    const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    show_heading("File");
    ImGui::SameLine(right - ImGui::GetFrameHeight());
    if (icon_button(Icon::Add, "Add to the scene")) {
        ImGui::OpenPopup("add");
    }
    show_add_menu(workspace, fields, draft.root);

    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, scaled(1)});
    show_entry(workspace, {}, "Scene", false);
    for (const bool lists : {false, true}) {
        for (const io::format::Field& field : fields) {
            const Node* const node = draft.root.find(field.key);
            ImGui::PushID(std::string(field.key).c_str());
            if (!lists && std::holds_alternative<io::format::Subtable>(field.slot) &&
                (node != nullptr || is_always_there(field))) {
                show_entry(workspace, {std::string(field.key)}, label_of(field.key),
                           node != nullptr && is_blamed(*node, workspace.document.faults()));
            } else if (lists && std::holds_alternative<io::format::TableList>(field.slot) &&
                       node != nullptr && node->type == NodeType::Array) {
                ImGui::Dummy({1.0F, scaled(4)});
                show_items(workspace, field, *node);
            }
            ImGui::PopID();
        }
    }
    ImGui::PopStyleVar();
}

}  // namespace

void show_outline(Workspace& workspace, const Area& area) {
    begin_panel("outline", area);
    if (io::SceneDraft* const draft = workspace.document.draft()) {
        show_tables(workspace, *draft);
    }
    ImGui::End();
}

}  // namespace bulti::viewer
