// The panels around the picture, other than the inspector. Each fills `area`.
#pragma once

#include "viewer/gui/widgets.h"
#include "viewer/model/workspace.h"

namespace bulti::viewer {

/// In the order of their values, and of the keys 1 to 9.
inline constexpr std::array kTargetNames{"Final",  "Position",      "Normal",
                                         "Albedo", "Diffuse light", "Specular light",
                                         "Depth",  "Overdraw",      "Lights per pixel"};

void show_toolbar(Workspace& workspace, const Area& area, const Area& viewport);
void show_outline(Workspace& workspace, const Area& area);
void show_figures(const Figures& figures, const Area& area);
void show_timeline(Timeline& timeline, const Area& area);
/// The picture with its notices, and the mouse's hold on the camera.
void show_viewport(Workspace& workspace, const Stage& stage, const Area& area);

}  // namespace bulti::viewer
