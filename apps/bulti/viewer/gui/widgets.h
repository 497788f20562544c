// Small pieces that every panel uses. Text in a string_view is never read as a format or a label.
#pragma once

#include "core/math.h"
#include "viewer/gui/theme.h"

#include <string>
#include <string_view>

namespace bulti::viewer {

[[nodiscard]] inline ImVec2 to_gui(const glm::vec2& vector) {
    return {vector.x, vector.y};
}

[[nodiscard]] inline glm::vec2 from_gui(const ImVec2& vector) {
    return {vector.x, vector.y};
}

/// A rectangle in the window.
struct Area {
    glm::vec2 low{0.0F};
    glm::vec2 high{0.0F};

    [[nodiscard]] glm::vec2 size() const { return high - low; }
    /// The point that lies these shares of the way across and down.
    [[nodiscard]] ImVec2 at(float across, float down) const {
        return to_gui(low + size() * glm::vec2(across, down));
    }
    /// The reverse of at(), for the mouse.
    [[nodiscard]] glm::vec2 mouse_share() const {
        return (from_gui(ImGui::GetMousePos()) - low) / glm::max(size(), 1.0F);
    }
    [[nodiscard]] Area inset(const glm::vec2& margin) const {
        return {low + margin, high - margin};
    }
};

[[nodiscard]] Area last_item_area();
void fill(const Area& area, ImU32 color, float rounding = 0.0F);
/// What shows through transparent colours.
void fill_checkers(const Area& area, float square, ImU32 dark, ImU32 light);
/// `anchor` is the share of the text's own width and height that lies at `place`.
void draw_text(const ImVec2& place, std::string_view text, ImU32 color,
               const glm::vec2& anchor = {0.0F, 0.0F});

enum class Icon : unsigned char {
    Play,
    Pause,
    Start,
    Back,
    Forward,
    Loop,
    Undo,
    Redo,
    Add,
    Remove,
    Copy,
    Open,
    Closed,
    Constant,
    Range,
    Curve,
    Expression,
};

void draw_icon(Icon icon, const Area& area, ImU32 color);
/// Square, and as high as a field. `tip` also tells it from its neighbours.
bool icon_button(Icon icon, const char* tip, ImU32 color = kMuted);
bool accent_button(const char* label);
/// A title that opens and closes what follows it. Returns whether that is open.
bool show_fold(const std::string& title, bool starts_open, float width, bool raised);
/// As ImGui::BeginCombo().
bool begin_dropdown(const char* id, std::string_view chosen);

void show_text(std::string_view text, ImU32 color = kInk, Font face = Font::Regular);
void show_wrapped(std::string_view text, ImU32 color = kInk);
/// A small heading in capitals.
void show_heading(std::string_view text);
/// A name on the left, and its value on the right.
void show_figure(std::string_view name, std::string_view value, ImU32 color = kInk);
/// For the item before.
void show_tip(std::string_view text);

/// Begins a fixed window that fills `area`. ImGui::End() follows.
void begin_panel(const char* name, const Area& area, ImGuiWindowFlags flags = 0);

}  // namespace bulti::viewer
