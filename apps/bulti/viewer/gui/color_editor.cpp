// A swatch and its picker, for colours that may be brighter than white.
#include "core/image.h"
#include "viewer/gui/value_editor.h"
#include "viewer/model/values.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::viewer {
namespace {

float intensity_of(const glm::vec4& color) {
    return std::max({color.r, color.g, color.b, 1.0F});
}

glm::vec4 encoded_hue(const glm::vec4& color) {
    const glm::vec3 hue = glm::vec3(color) / intensity_of(color);
    return {srgb_from_linear(hue.r), srgb_from_linear(hue.g), srgb_from_linear(hue.b), color.a};
}

bool pick_color(bool has_alpha, EditorState& state) {
    constexpr float kBrightest = 1000.0F;
    const ImGuiColorEditFlags flags =
        ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoSmallPreview |
        ImGuiColorEditFlags_DisplayRGB | ImGuiColorEditFlags_DisplayHex |
        ImGuiColorEditFlags_NoOptions |
        (has_alpha ? ImGuiColorEditFlags_AlphaBar : ImGuiColorEditFlags_NoAlpha);
    ImGui::PushItemWidth(scaled(260));
    ImGui::PushStyleColor(ImGuiCol_Text, kInk);
    bool changed = ImGui::ColorPicker4("##picker", &state.picked.r, flags);
    changed |=
        ImGui::SliderFloat("##intensity", &state.intensity, 1.0F, kBrightest, "Intensity %.2f",
                           ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    ImGui::PopStyleColor();
    ImGui::PopItemWidth();
    return changed;
}

}  // namespace

ImU32 display_color(const glm::vec4& color) {
    const glm::vec4 shown = encoded_hue(color);
    return ImGui::ColorConvertFloat4ToU32({shown.r, shown.g, shown.b, shown.a});
}

bool edit_color(io::format::Node& value, bool has_alpha, float width, EditorState& state) {
    const glm::vec4 color = color_of(value).value_or(glm::vec4(1.0F));
    const glm::vec4 shown = encoded_hue(color);
    ImGui::PushStyleVar(ImGuiStyleVar_FrameBorderSize, 1.0F);
    if (ImGui::ColorButton("##swatch", {shown.r, shown.g, shown.b, shown.a},
                           ImGuiColorEditFlags_AlphaPreviewHalf | ImGuiColorEditFlags_NoTooltip |
                               ImGuiColorEditFlags_NoDragDrop,
                           {width, ImGui::GetFrameHeight()})) {
        state.picked = shown;
        state.intensity = intensity_of(color);
        ImGui::OpenPopup("picker");
    }
    ImGui::PopStyleVar();
    show_tip(io::format::to_toml(value));
    if (intensity_of(color) > 1.0F) {
        const ImVec2 left = last_item_area().at(0.0F, 0.5F);
        draw_text({left.x + scaled(7), left.y}, fmt::format("\u00D7{:.3g}", intensity_of(color)),
                  kBackdrop, {0.0F, 0.5F});
    }
    if (!ImGui::BeginPopup("picker")) {
        return false;
    }
    const bool changed = pick_color(has_alpha, state);
    ImGui::EndPopup();
    if (changed) {
        const glm::vec4 picked = glm::clamp(state.picked, 0.0F, 1.0F);
        const glm::vec3 hue(linear_from_srgb(picked.r), linear_from_srgb(picked.g),
                            linear_from_srgb(picked.b));
        value = color_like(value, {hue * state.intensity, picked.a});
    }
    return changed;
}

}  // namespace bulti::viewer
