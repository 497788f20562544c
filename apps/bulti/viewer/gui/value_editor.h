// The editors of single values. Each changes the node that it is given, and returns whether it did.
#pragma once

#include "viewer/gui/widgets.h"
#include "viewer/model/controls.h"

namespace bulti::viewer {

/// What the editor that is in use keeps from one frame to the next.
struct EditorState {
    std::string typed;
    glm::vec4 picked{1.0F};  ///< As the picker shows it: sRGB, without `intensity`.
    float intensity = 1.0F;
};

/// A value in any form but a curve, on one line.
bool edit_inline(io::format::Node& value, const Control& control, float width, EditorState& state);

/// Reports a change only once the typing has ended.
bool edit_text(std::string& text, const std::string& hint, float width, EditorState& state);

bool edit_number(double& number, const io::format::Limits& limits, bool whole, float width);

/// A swatch, which opens a picker.
bool edit_color(io::format::Node& value, bool has_alpha, float width, EditorState& state);

/// A linear colour as the display shows it. One that is too bright for it keeps its hue.
[[nodiscard]] ImU32 display_color(const glm::vec4& color);

/// A graph or a gradient, and below it the chosen point. `points` are the [t, value] pairs.
bool edit_curve(io::format::Node& points, const Control& control, float width, EditorState& state);

}  // namespace bulti::viewer
