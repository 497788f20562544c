#include "viewer/gui/widgets.h"

#include <algorithm>
#include <cctype>

namespace bulti::viewer {

Area last_item_area() {
    return {from_gui(ImGui::GetItemRectMin()), from_gui(ImGui::GetItemRectMax())};
}

void fill(const Area& area, ImU32 color, float rounding) {
    ImGui::GetWindowDrawList()->AddRectFilled(to_gui(area.low), to_gui(area.high), color, rounding);
}

void fill_checkers(const Area& area, float square, ImU32 dark, ImU32 light) {
    fill(area, dark);
    const glm::ivec2 count(glm::ceil(area.size() / square));
    for (int row = 0; row < count.y; ++row) {
        for (int column = row % 2; column < count.x; column += 2) {
            const glm::vec2 corner = area.low + square * glm::vec2(column, row);
            fill({corner, glm::min(corner + square, area.high)}, light);
        }
    }
}

void draw_text(const ImVec2& place, std::string_view text, ImU32 color, const glm::vec2& anchor) {
    const std::string terminated(text);
    const glm::vec2 size = from_gui(ImGui::CalcTextSize(terminated.c_str()));
    ImGui::GetWindowDrawList()->AddText(to_gui(glm::round(from_gui(place) - anchor * size)), color,
                                        terminated.c_str());
}

bool icon_button(Icon icon, const char* tip, ImU32 color) {
    const float side = ImGui::GetFrameHeight();
    const bool pressed = ImGui::InvisibleButton(tip, {side, side});
    const bool hovered = ImGui::IsItemHovered();
    if (hovered) {
        fill(last_item_area(), kHovered, ImGui::GetStyle().FrameRounding);
    }
    if (ImGui::IsItemVisible()) {
        draw_icon(icon, last_item_area(),
                  ImGui::GetColorU32(hovered && color != kAccent ? kInk : color));
    }
    show_tip(tip);
    return pressed;
}

bool accent_button(const char* label) {
    constexpr ImU32 kBrighter = IM_COL32(255, 184, 112, 255);
    ImGui::PushStyleColor(ImGuiCol_Button, kAccent);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, kBrighter);
    ImGui::PushStyleColor(ImGuiCol_ButtonActive, kBrighter);
    ImGui::PushStyleColor(ImGuiCol_Text, kBackdrop);
    const bool pressed = ImGui::Button(label);
    ImGui::PopStyleColor(4);
    return pressed;
}

bool show_fold(const std::string& title, bool starts_open, float width, bool raised) {
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const ImGuiID key = ImGui::GetID("open");
    const float side = ImGui::GetFrameHeight();
    if (ImGui::InvisibleButton("fold", {std::max(width, 1.0F), side})) {
        storage.SetBool(key, !storage.GetBool(key, starts_open));
    }
    const bool open = storage.GetBool(key, starts_open);
    const Area area = last_item_area();
    if (raised || ImGui::IsItemHovered()) {
        fill(area, ImGui::IsItemHovered() ? kHovered : kRaised, ImGui::GetStyle().FrameRounding);
    }
    draw_icon(open ? Icon::Open : Icon::Closed, {area.low, area.low + side}, kMuted);
    ImGui::PushFont(font(raised ? Font::Bold : Font::Regular));
    draw_text({area.low.x + side, area.low.y + side / 2}, title, kInk, {0.0F, 0.5F});
    ImGui::PopFont();
    return open;
}

bool begin_dropdown(const char* id, std::string_view chosen) {
    const glm::vec2 corner = from_gui(ImGui::GetCursorScreenPos());
    const float side = ImGui::GetFrameHeight();
    const Area arrow{corner + glm::vec2(ImGui::CalcItemWidth() - side, 0.0F),
                     corner + glm::vec2(ImGui::CalcItemWidth(), side)};
    const bool open =
        ImGui::BeginCombo(id, std::string(chosen).c_str(),
                          ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLarge);
    if (!open) {
        draw_icon(Icon::Open, arrow, kMuted);
    }
    return open;
}

void show_text(std::string_view text, ImU32 color, Font face) {
    ImGui::PushFont(font(face));
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(std::string(text).c_str());
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void show_wrapped(std::string_view text, ImU32 color) {
    ImGui::PushTextWrapPos();
    show_text(text, color);
    ImGui::PopTextWrapPos();
}

void show_heading(std::string_view text) {
    constexpr float kSmaller = 0.82F;
    std::string capitals(text);
    for (char& letter : capitals) {
        letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    }
    ImGui::Dummy({1.0F, ImGui::GetFrameHeight()});
    const float height = kSmaller * ImGui::GetFontSize();
    const ImVec2 middle = last_item_area().at(0.0F, 0.5F);
    ImGui::GetWindowDrawList()->AddText(font(Font::Bold), height, {middle.x, middle.y - height / 2},
                                        kFaint, capitals.c_str());
}

void show_figure(std::string_view name, std::string_view value, ImU32 color) {
    const float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
    show_text(name, kMuted);
    draw_text({right, ImGui::GetItemRectMin().y}, value, color, {1.0F, 0.0F});
}

void show_tip(std::string_view text) {
    if (ImGui::IsItemHovered() && !ImGui::IsAnyItemActive()) {
        ImGui::BeginTooltip();
        ImGui::PushTextWrapPos(scaled(340));
        show_text(text);
        ImGui::PopTextWrapPos();
        ImGui::EndTooltip();
    }
}

void begin_panel(const char* name, const Area& area, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(to_gui(area.low));
    ImGui::SetNextWindowSize(to_gui(glm::max(area.size(), 1.0F)));
    ImGui::Begin(name, nullptr,
                 flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                     ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     ImGuiWindowFlags_NoFocusOnAppearing);
}

}  // namespace bulti::viewer
