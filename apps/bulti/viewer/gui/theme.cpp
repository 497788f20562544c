#include "viewer/gui/theme.h"

#include "io/files.h"

#include <cmath>
#include <initializer_list>
#include <utility>

namespace bulti::viewer {
namespace {

constexpr float kFontHeight = 16.0F;
constexpr float kFixedFontHeight = 14.0F;

/// Loads the first of `files` that the system has, or else Dear ImGui's own font.
void add_font(std::initializer_list<const char*> files, float pixels) {
    // Latin, Greek, Cyrillic and punctuation.
    static constexpr ImWchar kRanges[] = {0x20, 0x17F, 0x370, 0x4FF, 0x2010, 0x2027, 0};
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.SizePixels = pixels;
    config.OversampleH = 2;
    config.RasterizerMultiply = 1.15F;
    for (const char* const file : files) {
        std::error_code missing;
        if (std::filesystem::is_regular_file(file, missing)) {
            atlas.AddFontFromFileTTF(file, pixels, &config, kRanges);
            return;
        }
    }
    atlas.AddFontDefault(&config);
}

void set_colors(ImGuiStyle& style) {
    const ImU32 selected = with_alpha(kAccent, 46);
    const std::initializer_list<std::pair<ImGuiCol, ImU32>> colors{
        {ImGuiCol_Text, kInk},
        {ImGuiCol_TextDisabled, kFaint},
        {ImGuiCol_TextSelectedBg, with_alpha(kAccent, 90)},
        {ImGuiCol_WindowBg, kPanel},
        {ImGuiCol_PopupBg, kRaised},
        {ImGuiCol_Border, kLine},
        {ImGuiCol_Separator, kLine},
        {ImGuiCol_FrameBg, kWell},
        {ImGuiCol_FrameBgHovered, kLine},
        {ImGuiCol_FrameBgActive, kBackdrop},
        {ImGuiCol_Button, kRaised},
        {ImGuiCol_ButtonHovered, kHovered},
        {ImGuiCol_ButtonActive, kFaint},
        {ImGuiCol_Header, selected},
        {ImGuiCol_HeaderHovered, kHovered},
        {ImGuiCol_HeaderActive, selected},
        {ImGuiCol_CheckMark, kAccent},
        {ImGuiCol_SliderGrab, kAccent},
        {ImGuiCol_SliderGrabActive, kAccent},
        {ImGuiCol_ScrollbarBg, 0},
        {ImGuiCol_ScrollbarGrab, kHovered},
        {ImGuiCol_ScrollbarGrabHovered, kFaint},
        {ImGuiCol_ScrollbarGrabActive, kMuted},
        {ImGuiCol_ModalWindowDimBg, with_alpha(kBackdrop, 170)},
    };
    for (const auto& [slot, color] : colors) {
        style.Colors[slot] = ImGui::ColorConvertU32ToFloat4(color);
    }
}

}  // namespace

void apply_theme(float scale, float density) {
    ImGuiStyle style;
    style.WindowPadding = {12, 10};
    style.FramePadding = {7, 4};
    style.ItemSpacing = {6, 5};
    style.ItemInnerSpacing = {4, 4};
    style.IndentSpacing = 12;
    style.ScrollbarSize = 10;
    style.WindowBorderSize = 0;
    style.FrameRounding = 4;
    style.GrabRounding = 3;
    style.PopupRounding = 6;
    style.ChildRounding = 6;
    style.ScaleAllSizes(scale);
    style.WindowMinSize = {1, 1};
    set_colors(style);
    ImGui::GetStyle() = style;

    ImGuiIO& gui = ImGui::GetIO();
    gui.FontGlobalScale = 1.0F / density;
    gui.Fonts->Clear();
    const float pixels = std::round(kFontHeight * scale * density);
    add_font({"/usr/share/fonts/opentype/inter/Inter-Regular.otf", "C:/Windows/Fonts/segoeui.ttf",
              "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"},
             pixels);
    add_font({"/usr/share/fonts/opentype/inter/Inter-SemiBold.otf", "C:/Windows/Fonts/seguisb.ttf",
              "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"},
             pixels);
    add_font(
        {"/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf", "C:/Windows/Fonts/consola.ttf"},
        std::round(kFixedFontHeight * scale * density));
}

ImFont* font(Font which) {
    return ImGui::GetIO().Fonts->Fonts[static_cast<int>(which)];
}

float scaled(float length) {
    const float font_height = font(Font::Regular)->FontSize * ImGui::GetIO().FontGlobalScale;
    return std::round(length * font_height / kFontHeight);
}

}  // namespace bulti::viewer
