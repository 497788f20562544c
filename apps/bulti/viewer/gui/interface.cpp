#include "viewer/gui/interface.h"

#include "viewer/gui/panels.h"

#include <GLFW/glfw3.h>
#include <imgui_internal.h>

#include <algorithm>

namespace bulti::viewer {
namespace {

void take_plain_key(Workspace& workspace, const KeyPress& press) {
    Timeline& timeline = workspace.timeline;
    const std::int64_t frames = press.shift ? Timeline::kFramesPerSecond : 1;
    if (press.key == GLFW_KEY_LEFT || press.key == GLFW_KEY_RIGHT) {
        timeline.step(press.key == GLFW_KEY_LEFT ? -frames : frames);
    } else if (press.repeated) {
        return;
    } else if (press.key == GLFW_KEY_SPACE) {
        timeline.toggle();
    } else if (press.key == GLFW_KEY_HOME) {
        timeline.seek(0);
    } else if (press.key == GLFW_KEY_L) {
        timeline.loops = !timeline.loops;
    } else if (press.key == GLFW_KEY_F) {
        workspace.shot.camera.reset();
    } else if (press.key == GLFW_KEY_H) {
        workspace.shows_panels = !workspace.shows_panels;
    } else if (press.key >= GLFW_KEY_1 && press.key < GLFW_KEY_1 + std::ssize(kTargetNames)) {
        workspace.shot.drawing.target = static_cast<Target>(press.key - GLFW_KEY_1);
    }
}

void ask_before_leaving(Workspace& workspace) {
    if (workspace.leaving == Leaving::Asking && workspace.document.modified() &&
        !ImGui::IsPopupOpen("leaving")) {
        ImGui::OpenPopup("leaving");
    }
    ImGui::SetNextWindowPos(to_gui(from_gui(ImGui::GetIO().DisplaySize) / 2.0F), ImGuiCond_Always,
                            {0.5F, 0.5F});
    if (!ImGui::BeginPopupModal("leaving", nullptr,
                                ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_AlwaysAutoResize)) {
        return;
    }
    show_text("Save your edits before closing?", kInk, Font::Bold);
    ImGui::Dummy({1.0F, scaled(4)});
    if (accent_button("  Save  ")) {
        workspace.request = Request::Save;
        workspace.leaving = Leaving::AfterSaving;
    }
    ImGui::SameLine();
    if (ImGui::Button("Discard them")) {
        workspace.leaving = Leaving::Yes;
    }
    ImGui::SameLine();
    if (ImGui::Button("Cancel")) {
        workspace.leaving = Leaving::No;
    }
    if (workspace.leaving != Leaving::Asking) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

}  // namespace

void Interface::show(Workspace& workspace, const Stage& stage, std::span<const KeyPress> keys) {
    for (const KeyPress& press : keys) {
        take_shortcut(workspace, press);
    }
    if (workspace.leaving == Leaving::Asking && !ImGui::IsPopupOpen("leaving")) {
        ImGui::ClearActiveID();  // Text that is being typed counts.
    }
    const Area window{{0.0F, 0.0F}, from_gui(ImGui::GetIO().DisplaySize)};
    if (workspace.shows_panels) {
        show_panels(workspace, stage, window);
    } else {
        show_viewport(workspace, stage, window);
    }
    ask_before_leaving(workspace);
}

void Interface::take_shortcut(Workspace& workspace, const KeyPress& press) {
    const bool typing = ImGui::GetIO().WantTextInput;
    if (press.key == GLFW_KEY_ESCAPE && workspace.leaving == Leaving::Asking) {
        workspace.leaving = Leaving::No;
    } else if (press.key == GLFW_KEY_ESCAPE && !typing) {
        ImGui::ClosePopupsOverWindow(nullptr, false);
    } else if (!press.control) {
        if (!typing) {
            take_plain_key(workspace, press);
        }
    } else if (press.key == GLFW_KEY_S) {
        ImGui::ClearActiveID();  // Text that is being typed counts.
        workspace.request = Request::Save;
    } else if (press.key == GLFW_KEY_Q) {
        workspace.leaving = Leaving::Asking;
    } else if (press.key == GLFW_KEY_F) {
        workspace.shows_panels = true;
        inspector_.focus_filter = true;
    } else if (!ImGui::IsAnyItemActive() && (press.key == GLFW_KEY_Z || press.key == GLFW_KEY_Y)) {
        workspace.request = press.key == GLFW_KEY_Y || press.shift ? Request::Redo : Request::Undo;
    }
}

void Interface::show_panels(Workspace& workspace, const Stage& stage, const Area& window) {
    const glm::vec2 end = window.high;
    const float gap = scaled(1);
    const float top = scaled(40);
    const float left = std::round(std::min(scaled(220), end.x * 0.22F));
    const float right = end.x - std::round(std::min(scaled(inspector_width_), end.x * 0.5F));
    const float bottom = std::max(end.y - scaled(82), top + 2 * gap);
    const float figures_top = end.y - std::round(std::min(scaled(380), end.y * 0.45F));
    const Area viewport{{left + gap, top + gap}, {right - gap, bottom - gap}};
    const Area inspector{{right, top + gap}, end};

    // The inspector comes first, while the selection is still one that the draft has.
    show_inspector(workspace, inspector_, inspector);
    show_toolbar(workspace, {window.low, {end.x, top}}, viewport);
    show_outline(workspace, {{0.0F, top + gap}, {left, figures_top - gap}});
    show_figures(stage.figures(), {{0.0F, figures_top}, {left, end.y}});
    show_timeline(workspace.timeline, {{left + gap, bottom}, {right - gap, end.y}});
    show_viewport(workspace, stage, viewport);
    show_splitter(inspector);
}

void Interface::show_splitter(const Area& inspector) {
    constexpr float kNarrowest = 300.0F;
    constexpr float kUnit = 1000.0F;
    const glm::vec2 size(scaled(6), std::max(inspector.size().y, 1.0F));
    ImGui::SetNextWindowPos(to_gui(inspector.low));
    ImGui::SetNextWindowSize(to_gui(size));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0.0F, 0.0F});
    ImGui::Begin("splitter", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleVar();
    ImGui::InvisibleButton("edge", to_gui(size));
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
    if (ImGui::IsItemActive()) {
        const float width = inspector.high.x - ImGui::GetMousePos().x + size.x / 2;
        inspector_width_ = std::max(width * kUnit / scaled(kUnit), kNarrowest);
    }
    ImGui::End();
}

}  // namespace bulti::viewer
