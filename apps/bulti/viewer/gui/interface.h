#pragma once

#include "viewer/gui/input.h"
#include "viewer/gui/inspector.h"

namespace bulti::viewer {

/// Lays out the panels, and acts on shortcuts.
class Interface {
public:
    /// Between ImGui::NewFrame() and ImGui::Render().
    void show(Workspace& workspace, const Stage& stage, std::span<const KeyPress> keys);

private:
    void take_shortcut(Workspace& workspace, const KeyPress& press);
    void show_panels(Workspace& workspace, const Stage& stage, const Area& window);
    void show_splitter(const Area& inspector);

    InspectorState inspector_;
    float inspector_width_ = 380.0F;  ///< At a scale of 1.
};

}  // namespace bulti::viewer
