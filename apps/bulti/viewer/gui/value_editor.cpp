#include "viewer/gui/value_editor.h"

#include "viewer/model/values.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cmath>

namespace bulti::viewer {
namespace {

using io::format::Limits;
using io::format::Node;

/// The width of each of `count` fields in a row.
float share_of(float width, std::size_t count) {
    const auto fields = static_cast<float>(count);
    return std::floor((width - (fields - 1) * ImGui::GetStyle().ItemInnerSpacing.x) / fields);
}

void continue_row() {
    ImGui::SameLine(0.0F, ImGui::GetStyle().ItemInnerSpacing.x);
}

std::string unit_suffix(std::string_view unit) {
    if (unit == "degrees") {
        return "\u00B0";
    }
    if (unit == "degrees a second") {
        return "\u00B0/s";
    }
    if (unit == "a second") {
        return " /s";
    }
    return unit.empty() ? "" : fmt::format(" {}", unit);
}

/// How far a number moves for each pixel of a drag: in proportion to it, unless its limits are
/// near enough to drag across.
double drag_step(double number, const Limits& limits, bool whole) {
    constexpr double kShare = 0.005;
    constexpr double kNearLimits = 360.0;
    const double span = limits.high - limits.low;
    if (whole) {
        return std::max(std::abs(number) * kShare, 0.1);
    }
    if (span > 0.0 && span <= kNearLimits) {
        return std::min(span * kShare, std::max(std::abs(number), 1.0) * 4 * kShare);
    }
    const double least = limits.unit.starts_with("degrees") ? 0.5 : limits.low < 0 ? 0.01 : 0.001;
    return std::max(std::abs(number) * kShare, least);
}

bool edit_numbers(Node& value, const Control& control, float width) {
    const std::vector<double*> numbers = numbers_in(value);
    const bool whole = control.kind == ControlKind::Whole || control.kind == ControlKind::Size;
    Limits limits = control.limits;
    limits.unit = numbers.size() > 1 ? "" : limits.unit;
    bool changed = false;
    for (std::size_t axis = 0; axis < numbers.size(); ++axis) {
        if (axis > 0) {
            continue_row();
        }
        ImGui::PushID(static_cast<int>(axis));
        changed |= edit_number(*numbers[axis], limits, whole, share_of(width, numbers.size()));
        ImGui::PopID();
        if (numbers.size() == std::size(kAxisColors)) {
            const Area field = last_item_area().inset({0.0F, scaled(6)});
            fill({field.low, {field.low.x + scaled(2), field.high.y}},
                 with_alpha(kAxisColors[axis], 190));
        }
    }
    return changed;
}

bool choose_name(std::string& text, const Control& control) {
    bool changed = false;
    ImGui::PushStyleColor(ImGuiCol_Text, kInk);
    for (const std::string_view name : control.names) {
        if (ImGui::Selectable(std::string(name).c_str(), name == text)) {
            text = name;
            changed = true;
        }
    }
    ImGui::PopStyleColor();
    return changed;
}

bool edit_choice(std::string& text, const Control& control, float width) {
    ImGui::SetNextItemWidth(width);
    if (!begin_dropdown("##choice", text)) {
        return false;
    }
    const bool changed = choose_name(text, control);
    ImGui::EndCombo();
    return changed;
}

bool edit_name(std::string& text, const Control& control, float width, EditorState& state) {
    if (control.names.empty()) {
        return edit_text(text, {}, width, state);
    }
    bool changed = edit_text(text, {}, width - ImGui::GetFrameHeight(), state);
    ImGui::SameLine(0.0F, 0.0F);
    if (icon_button(Icon::Open, "Built in")) {
        ImGui::OpenPopup("names");
    }
    if (ImGui::BeginPopup("names")) {
        changed |= choose_name(text, control);
        ImGui::EndPopup();
    }
    return changed;
}

bool edit_constant(Node& value, const Control& control, float width, EditorState& state) {
    switch (control.kind) {
        case ControlKind::Boolean:
            return ImGui::Checkbox("##boolean", &value.boolean);
        case ControlKind::OpaqueColor:
        case ControlKind::Color:
            return edit_color(value, control.kind == ControlKind::Color, width, state);
        case ControlKind::Text:
            return edit_name(value.text, control, width, state);
        case ControlKind::Choice:
            return edit_choice(value.text, control, width);
        default:
            return edit_numbers(value, control, width);
    }
}

bool edit_range(Node& range, const Control& control, float width, EditorState& state) {
    const bool stacked = control.kind == ControlKind::Vector;
    bool changed = false;
    ImGui::BeginGroup();
    for (std::size_t end = 0; end < 2; ++end) {
        if (end > 0 && !stacked) {
            continue_row();
        }
        ImGui::PushID(static_cast<int>(end));
        if (edit_constant(range.items[end], control, stacked ? width : share_of(width, 2), state)) {
            changed = true;
            if (control.kind != ControlKind::Color) {
                push_other_end(range, end);
            }
        }
        ImGui::PopID();
    }
    ImGui::EndGroup();
    return changed;
}

bool edit_toml(Node& value, float width, EditorState& state) {
    std::string text = io::format::to_toml(value);
    if (!edit_text(text, {}, width, state)) {
        return false;
    }
    // What is not TOML is taken as text, and the reader then says what the key needs.
    value = io::format::parse_value(text).value_or(io::format::text_node(text));
    return true;
}

}  // namespace

bool edit_inline(Node& value, const Control& control, float width, EditorState& state) {
    const std::optional<Form> form = form_of(value, control);
    if (form == Form::Constant) {
        return edit_constant(value, control, width, state);
    }
    if (form == Form::Range) {
        return edit_range(value, control, width, state);
    }
    if (form == Form::Expression) {
        return edit_text(value.items[0].text, "expression", width, state);
    }
    return edit_toml(value, width, state);
}

bool edit_text(std::string& text, const std::string& hint, float width, EditorState& state) {
    std::string shown = text;
    ImGui::SetNextItemWidth(width);
    if (ImGui::InputTextWithHint("##text", hint.c_str(), &shown) || ImGui::IsItemActive()) {
        state.typed = shown;
    }
    if (!ImGui::IsItemDeactivatedAfterEdit() || state.typed == text) {
        return false;
    }
    text = state.typed;
    return true;
}

bool edit_number(double& number, const Limits& limits, bool whole, float width) {
    const bool limited = limits.low < limits.high;
    const double step = drag_step(number, limits, whole);
    const std::string pattern = (whole ? "%.0f" : "%.7g") + unit_suffix(limits.unit);
    double edited = number;
    ImGui::SetNextItemWidth(width);
    if (!ImGui::DragScalar("##number", ImGuiDataType_Double, &edited, static_cast<float>(step),
                           limited ? &limits.low : nullptr, limited ? &limits.high : nullptr,
                           pattern.c_str(), whole ? 0 : ImGuiSliderFlags_NoRoundToFormat) ||
        !std::isfinite(edited)) {
        return false;
    }
    if (whole) {
        edited = std::round(edited);
    } else if (ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        edited = rounded(edited, ImGui::GetIO().KeyAlt ? step / 100 : step);
    }
    number = limited ? std::clamp(edited, limits.low, limits.high) : edited;
    return true;
}

}  // namespace bulti::viewer
