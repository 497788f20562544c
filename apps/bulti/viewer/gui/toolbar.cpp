#include "viewer/gui/panels.h"
#include "viewer/model/values.h"

namespace bulti::viewer {
namespace {

void show_file_name(const Document& document) {
    ImGui::AlignTextToFramePadding();
    show_text("Bulti", kAccent, Font::Bold);
    ImGui::SameLine(0.0F, scaled(10));
    show_text(io::utf8_from_path(document.path().filename()));
    show_tip(io::utf8_from_path(document.path()));
    if (document.modified()) {
        ImGui::SameLine();
        show_text("\u2022", kAccent);
    }
}

void show_history(Workspace& workspace) {
    const Document& document = workspace.document;
    ImGui::BeginDisabled(!document.can_undo());
    if (icon_button(Icon::Undo, "Undo (Ctrl+Z)", kInk)) {
        workspace.request = Request::Undo;
    }
    ImGui::EndDisabled();
    ImGui::SameLine(0.0F, 0.0F);
    ImGui::BeginDisabled(!document.can_redo());
    if (icon_button(Icon::Redo, "Redo (Ctrl+Y)", kInk)) {
        workspace.request = Request::Redo;
    }
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::BeginDisabled(!document.modified());
    if (document.modified() ? accent_button("  Save  ") : ImGui::Button("  Save  ")) {
        workspace.request = Request::Save;
    }
    ImGui::EndDisabled();
    show_tip("Save (Ctrl+S)");
}

/// Writes the view into the file's first camera.
void keep_camera(Workspace& workspace, const Node& root, const Camera& camera) {
    constexpr double kPrecision = 1e-3;
    const KeyPath path{"camera", std::size_t{0}};
    std::vector<std::pair<std::string, Node>> members{{"position", node_of(camera.position)},
                                                      {"look_at", node_of(camera.look_at)}};
    if (camera.ortho_height) {
        members.emplace_back("ortho_height", node_of(*camera.ortho_height));
    } else if (io::format::find_node(root, path) == nullptr) {
        members.emplace_back("fov", node_of(camera.fov));
    }
    if (io::format::find_node(root, path) == nullptr) {
        workspace.edits.push_back({Edit::Kind::Append, {"camera"}});
    }
    const double distance = glm::distance(camera.position, camera.look_at);
    for (auto& [key, value] : members) {
        for (double* const number : numbers_in(value)) {
            *number = rounded(*number, std::min(distance, 1.0) * kPrecision);
        }
        workspace.edits.push_back({Edit::Kind::Set, path / key, value});
    }
    workspace.shot.camera.reset();
}

void show_view_choices(Workspace& workspace) {
    Shot& shot = workspace.shot;
    ImGui::SetNextItemWidth(scaled(150));
    if (begin_dropdown("##target",
                       kTargetNames.at(static_cast<std::size_t>(shot.drawing.target)))) {
        for (std::size_t index = 0; index < kTargetNames.size(); ++index) {
            const auto target = static_cast<Target>(index);
            if (ImGui::MenuItem(kTargetNames[index], std::to_string(index + 1).c_str(),
                                target == shot.drawing.target)) {
                shot.drawing.target = target;
            }
        }
        ImGui::EndCombo();
    }
    ImGui::SameLine(0.0F, scaled(12));
    if (!shot.camera) {
        show_text("Drag to orbit, right-drag to pan, scroll to zoom", kFaint);
        return;
    }
    const Camera camera = *shot.camera;
    if (ImGui::Button("Reset view")) {
        shot.camera.reset();
    }
    show_tip("Back to the scene's own camera (F)");
    if (const io::SceneDraft* const draft = workspace.document.draft()) {
        ImGui::SameLine();
        if (ImGui::Button("Keep view")) {
            keep_camera(workspace, draft->root, camera);
        }
        show_tip("Write this view into the file's first [[camera]]");
    }
}

}  // namespace

void show_toolbar(Workspace& workspace, const Area& area, const Area& viewport) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {scaled(12), scaled(8)});
    begin_panel("toolbar", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    show_file_name(workspace.document);
    ImGui::SameLine(std::max(viewport.low.x, ImGui::GetItemRectMax().x + scaled(12)));
    show_view_choices(workspace);
    ImGui::SameLine(area.size().x - scaled(126));
    show_history(workspace);
    ImGui::End();
}

}  // namespace bulti::viewer
