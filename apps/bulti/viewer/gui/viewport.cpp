#include "viewer/gui/gui_renderer.h"
#include "viewer/gui/panels.h"
#include "viewer/model/orbit.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::viewer {
namespace {

void steer_camera(Shot& shot, const Stage& stage, float height) {
    const ImGuiIO& input = ImGui::GetIO();
    const bool dragged = ImGui::IsItemActive() && !ImGui::IsItemActivated();
    const glm::vec2 drag = dragged ? from_gui(input.MouseDelta) / height : glm::vec2(0.0F);
    const float wheel = ImGui::IsItemHovered() ? input.MouseWheel : 0.0F;
    if (drag == glm::vec2(0.0F) && wheel == 0.0F) {
        return;
    }
    Camera camera = shot.camera.value_or(stage.camera());
    if (input.MouseDown[ImGuiMouseButton_Left] && !input.KeyShift) {
        orbit(camera, drag);
    } else {
        pan(camera, drag);
    }
    zoom(camera, wheel);
    shot.camera = camera;
}

/// A card that floats over the top or the bottom of the picture. ImGui::End() follows.
void begin_notice(const char* name, const Area& viewport, bool at_top, ImU32 color) {
    const Area room = viewport.inset(glm::vec2(scaled(14)));
    const float width = std::clamp(room.size().x, 1.0F, scaled(720));
    const float side = at_top ? 0.0F : 1.0F;
    ImGui::SetNextWindowPos(room.at(0.5F, side), ImGuiCond_Always, {0.5F, side});
    ImGui::SetNextWindowSizeConstraints({width, 0.0F}, {width, std::max(room.size().y / 2, 1.0F)});
    ImGui::PushStyleColor(ImGuiCol_Border, color);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, scaled(1));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, scaled(6));
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_AlwaysAutoResize |
                     ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleVar(2);
    ImGui::PopStyleColor();
}

void show_faults(const Error& faults, std::string_view outcome, const Area& viewport) {
    begin_notice("faults", viewport, false, kDanger);
    show_text(faults.size() == 1 ? "1 error" : fmt::format("{} errors", faults.size()), kDanger,
              Font::Bold);
    ImGui::SameLine(0.0F, scaled(10));
    show_text(outcome, kMuted);
    for (const Diagnostic& fault : faults) {
        const Location& place = fault.location;
        std::string where = io::utf8_from_path(io::path_from_utf8(place.file).filename());
        for (const std::uint32_t number : {place.line, place.column}) {
            where += number != 0 ? fmt::format(":{}", number) : "";
        }
        ImGui::Separator();
        if (!where.empty()) {
            show_text(where, kMuted, Font::Fixed);
        }
        show_wrapped(fault.message);
        if (!fault.hint.empty()) {
            show_wrapped(fault.hint, kMuted);
        }
    }
    ImGui::End();
}

void show_conflict(Workspace& workspace, const Area& viewport) {
    begin_notice("conflict", viewport, true, kAccent);
    show_text("The file has changed on disk", kAccent, Font::Bold);
    show_wrapped("You have unsaved edits too. Nothing is saved until you choose.", kMuted);
    if (ImGui::Button("Load the file")) {
        workspace.request = Request::TakeOutside;
    }
    show_tip("Undo brings your edits back");
    ImGui::SameLine();
    if (ImGui::Button("Overwrite it with mine")) {
        workspace.request = Request::Overwrite;
    }
    ImGui::End();
}

}  // namespace

void show_viewport(Workspace& workspace, const Stage& stage, const Area& area) {
    const glm::vec2 size = glm::max(area.size(), 1.0F);
    const glm::vec2 density = from_gui(ImGui::GetIO().DisplayFramebufferScale);
    workspace.shot.size = glm::max(glm::round(size * density), 1.0F);

    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0.0F, 0.0F});
    begin_panel("viewport", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoBackground);
    ImGui::PopStyleVar();
    ImGui::InvisibleButton("picture", to_gui(size),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    steer_camera(workspace.shot, stage, size.y);
    ImGui::GetWindowDrawList()->AddImage(picture_id(), to_gui(area.low), to_gui(area.high));
    if (const std::optional<float> progress = stage.progress()) {
        fill({area.low, area.low + glm::vec2(*progress * size.x, scaled(3))}, kAccent);
    }
    ImGui::End();

    const Error& faults =
        workspace.document.faults().empty() ? stage.faults() : workspace.document.faults();
    if (!workspace.request_faults.empty()) {
        show_faults(workspace.request_faults, "The file is as it was.", area);
    } else if (!faults.empty()) {
        show_faults(faults, stage.has_scene() ? "The last good version plays on." : "", area);
    }
    if (workspace.document.in_conflict()) {
        show_conflict(workspace, area);
    }
}

}  // namespace bulti::viewer
