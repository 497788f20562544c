// Curves over life: a graph for numbers and vectors, and a gradient for colours.
#include "effects/plan/effect_plan.h"
#include "io/schema/value_reader.h"
#include "viewer/gui/value_editor.h"
#include "viewer/model/values.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::viewer {
namespace {

using io::format::Node;

class CurveEditor {
public:
    CurveEditor(Node& points, const Control& control)
        : points_(points),
          control_(control),
          of_colors_(control.kind == ControlKind::Color),
          storage_(*ImGui::GetStateStorage()),
          chosen_(std::min<std::size_t>(storage_.GetInt(ImGui::GetID("point")), count() - 1)),
          channel_(storage_.GetInt(ImGui::GetID("channel"))),
          bottom_(storage_.GetFloat(ImGui::GetID("bottom"))),
          top_(storage_.GetFloat(ImGui::GetID("top"))) {}

    bool edit(float width, EditorState& state) {
        ImGui::InvisibleButton(
            "canvas", {std::max(width, 1.0F), scaled(of_colors_ ? 48 : 112)},
            ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
        const Area canvas = last_item_area();
        plot_ = canvas.inset({scaled(8), scaled(of_colors_ ? 0 : 12)});
        if (!ImGui::IsItemActive()) {
            fit_values();  // Never in a drag: the point would run from the pointer.
        }
        follow_mouse();
        if (ImGui::IsItemVisible() && of_colors_) {
            draw_gradient();
        } else if (ImGui::IsItemVisible()) {
            draw_graph(canvas);
        }
        edit_chosen(width, state);
        storage_.SetInt(ImGui::GetID("point"), static_cast<int>(chosen_));
        storage_.SetInt(ImGui::GetID("channel"), static_cast<int>(channel_));
        storage_.SetFloat(ImGui::GetID("bottom"), bottom_);
        storage_.SetFloat(ImGui::GetID("top"), top_);
        return changed_;
    }

private:
    [[nodiscard]] std::size_t count() const { return points_.items.size(); }
    [[nodiscard]] Node& value(std::size_t place) const { return points_.items[place].items[1]; }

    [[nodiscard]] float life(std::size_t place) const {
        return static_cast<float>(points_.items[place].items[0].number);
    }

    [[nodiscard]] bool is_range(std::size_t place) const {
        return io::format::is_list_of(value(place), 2);
    }

    [[nodiscard]] bool has_ranges() const {
        return std::ranges::any_of(points_.items, [](const Node& point) {
            return io::format::is_list_of(point.items[1], 2);
        });
    }

    [[nodiscard]] std::size_t axes() const { return control_.kind == ControlKind::Vector ? 3 : 1; }

    /// One for each axis, at each end of the range.
    [[nodiscard]] std::size_t channels() const {
        return of_colors_ ? 1 : axes() * (has_ranges() ? 2 : 1);
    }

    [[nodiscard]] double& number(std::size_t place, std::size_t channel) const {
        const std::vector<double*> numbers = numbers_in(value(place));
        return *numbers[channel % numbers.size()];
    }

    [[nodiscard]] ImVec2 handle(std::size_t place, std::size_t channel) const {
        constexpr float kStopHeight = 0.82F;
        if (of_colors_) {
            return plot_.at(life(place), kStopHeight);
        }
        const float down = (top_ - static_cast<float>(number(place, channel))) / (top_ - bottom_);
        return plot_.at(life(place), std::clamp(down, -0.1F, 1.1F));
    }

    void fit_values() {
        bottom_ = 0.0F;
        top_ = 0.0F;
        for (std::size_t place = 0; place < count(); ++place) {
            for (const double* const each : numbers_in(value(place))) {
                bottom_ = std::min(bottom_, static_cast<float>(*each));
                top_ = std::max(top_, static_cast<float>(*each));
            }
        }
        if (!(top_ > bottom_) || !std::isfinite(top_ - bottom_)) {
            bottom_ = 0.0F;
            top_ = 1.0F;
        }
    }

    /// Chooses the handle under the mouse, if there is one.
    bool choose_handle() {
        float nearest = scaled(10);
        bool found = false;
        for (std::size_t place = 0; place < count(); ++place) {
            for (std::size_t channel = 0; channel < channels(); ++channel) {
                const glm::vec2 offset =
                    from_gui(handle(place, channel)) - from_gui(ImGui::GetMousePos());
                const float distance = of_colors_ ? std::abs(offset.x) : glm::length(offset);
                if (distance < nearest) {
                    nearest = distance;
                    chosen_ = place;
                    channel_ = channel;
                    found = true;
                }
            }
        }
        return found;
    }

    void follow_mouse() {
        const ImGuiID holding = ImGui::GetID("holding");
        const glm::vec2 share = plot_.mouse_share();
        if (ImGui::IsItemClicked(ImGuiMouseButton_Left)) {
            bool holds = choose_handle();
            if (!holds && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
                holds = add_point(share.x);
            }
            storage_.SetBool(holding, holds);
        } else if (ImGui::IsItemClicked(ImGuiMouseButton_Right) && choose_handle()) {
            remove_point();
        } else if (ImGui::IsItemActive() && storage_.GetBool(holding) &&
                   ImGui::IsMouseDragging(ImGuiMouseButton_Left, scaled(2))) {
            drag_to(share);
        }
    }

    void drag_to(const glm::vec2& share) {
        constexpr double kStepsUp = 100.0;
        changed_ = true;
        move_point(points_, chosen_, share.x);
        if (of_colors_) {
            return;
        }
        const double span = top_ - bottom_;
        number(chosen_, channel_) = std::clamp(rounded(top_ - share.y * span, span / kStepsUp),
                                               control_.limits.low, control_.limits.high);
        if (is_range(chosen_)) {
            push_other_end(value(chosen_), channel_ / axes());
        }
    }

    bool add_point(double at) {
        if (count() >= kMaxCurveKeys) {
            return false;
        }
        chosen_ = split_curve(points_, at, of_colors_);
        changed_ = true;
        return true;
    }

    void remove_point() {
        if (count() > 1) {
            points_.items.erase(points_.items.begin() + static_cast<std::ptrdiff_t>(chosen_));
            chosen_ = std::min(chosen_, count() - 1);
            changed_ = true;
        }
    }

    /// From the left edge to the right: a curve is level beyond its ends.
    [[nodiscard]] std::vector<ImVec2> line_of(std::size_t channel) const {
        std::vector<ImVec2> line{{plot_.low.x, handle(0, channel).y}};
        for (std::size_t place = 0; place < count(); ++place) {
            line.push_back(handle(place, channel));
        }
        line.emplace_back(plot_.high.x, line.back().y);
        return line;
    }

    void draw_graph(const Area& canvas) const {
        ImDrawList& list = *ImGui::GetWindowDrawList();
        fill(canvas, kWell, ImGui::GetStyle().FrameRounding);
        for (const float share : {0.0F, 0.25F, 0.5F, 0.75F, 1.0F}) {
            list.AddLine(plot_.at(share, 0), plot_.at(share, 1), kRaised);
            list.AddLine(plot_.at(0, share), plot_.at(1, share), kRaised);
        }
        for (std::size_t channel = 0; channel < channels(); ++channel) {
            const ImU32 color = axes() > 1 ? kAxisColors[channel % axes()] : kAccent;
            const std::vector<ImVec2> line = line_of(channel);
            const std::vector<ImVec2> other = line_of(channel % axes());
            const bool shaded = has_ranges() ? channel >= axes() : axes() == 1;
            for (std::size_t index = 1; index < line.size(); ++index) {
                const auto under = [&](std::size_t at) {
                    return has_ranges() ? other[at] : ImVec2(line[at].x, plot_.high.y);
                };
                // Smoothed edges would leave a seam between one piece and the next.
                const ImDrawListFlags flags =
                    std::exchange(list.Flags, ImDrawListFlags_AllowVtxOffset);
                list.AddQuadFilled(line[index - 1], line[index], under(index), under(index - 1),
                                   with_alpha(color, shaded ? 34 : 0));
                list.Flags = flags;
                list.AddLine(line[index - 1], line[index], color, scaled(3) / 2);
            }
            for (std::size_t place = 0; place < count(); ++place) {
                const bool chosen = place == chosen_;
                list.AddCircleFilled(handle(place, channel), scaled(chosen ? 5 : 4),
                                     chosen ? kInk : color);
            }
        }
        const Area labels = plot_.inset({scaled(8), scaled(1)});
        draw_text(labels.at(1, 0), fmt::format("{:.4g}", top_), kFaint, {1, 0});
        draw_text(labels.at(0, 1), fmt::format("{:.4g}", bottom_), kFaint, {0, 1});
    }

    void draw_gradient() const {
        constexpr int kSlices = 64;  // Colours mix in linear light, and corner colours do not.
        constexpr float kBarShare = 0.62F;
        ImDrawList& list = *ImGui::GetWindowDrawList();
        const Area bar{plot_.low, glm::round(from_gui(plot_.at(1, kBarShare)))};
        fill_checkers(bar, scaled(6), kWell, kHovered);
        for (int slice = 0; slice < kSlices; ++slice) {
            const float from = static_cast<float>(slice) / kSlices;
            const float to = static_cast<float>(slice + 1) / kSlices;
            for (std::size_t end = 0; end < 2; ++end) {
                // With no second end of a range to show, the top half leaves out the alpha.
                const ImU32 solid = end == 0 && !has_ranges() ? IM_COL32_A_MASK : 0;
                const ImU32 left = display_color(color_at(points_, from, end)) | solid;
                const ImU32 right = display_color(color_at(points_, to, end)) | solid;
                const float half = 0.5F * static_cast<float>(end);
                list.AddRectFilledMultiColor(bar.at(from, half), bar.at(to, half + 0.5F), left,
                                             right, right, left);
            }
        }
        list.AddRect(to_gui(bar.low), to_gui(bar.high), kLine);
        for (std::size_t place = 0; place < count(); ++place) {
            const ImVec2 middle = handle(place, 0);
            const ImU32 rim = place == chosen_ ? kInk : kFaint;
            list.AddLine(bar.at(life(place), 0.8F), middle, rim);
            list.AddCircleFilled(middle, scaled(7), rim);
            list.AddCircleFilled(middle, scaled(5),
                                 with_alpha(display_color(color_at(points_, life(place), 0)), 255));
        }
    }

    void edit_chosen(float width, EditorState& state) {
        constexpr float kButtons = 3;
        const float life_width = scaled(52);
        ImGui::PushID("life");
        double at = points_.items[chosen_].items[0].number;
        if (edit_number(at, io::format::kFraction, false, life_width)) {
            move_point(points_, chosen_, at);
            changed_ = true;
        }
        show_tip("The share of a particle's life at which this point lies");
        ImGui::PopID();
        ImGui::SameLine();
        const float rest = width - life_width - kButtons * ImGui::GetFrameHeight() -
                           2 * ImGui::GetStyle().ItemSpacing.x;
        changed_ |= edit_inline(value(chosen_), control_, std::max(rest, life_width), state);
        ImGui::SameLine();
        const bool range = is_range(chosen_);
        if (icon_button(Icon::Range, "A random range at this point", range ? kAccent : kFaint)) {
            value(chosen_) =
                to_form(value(chosen_), control_, range ? Form::Constant : Form::Range);
            changed_ = true;
        }
        ImGui::SameLine(0.0F, 0.0F);
        if (icon_button(Icon::Add, "Add a point (or double-click)", kFaint)) {
            const bool last = chosen_ + 1 == count();
            const float neighbour = !last ? life(chosen_ + 1) : count() > 1 ? life(chosen_ - 1) : 1;
            add_point((life(chosen_) + neighbour) / 2);
        }
        ImGui::SameLine(0.0F, 0.0F);
        if (icon_button(Icon::Remove, "Remove this point (or right-click it)", kFaint)) {
            remove_point();
        }
    }

    Node& points_;
    const Control& control_;
    bool of_colors_;
    ImGuiStorage& storage_;
    std::size_t chosen_;
    std::size_t channel_;
    float bottom_;
    float top_;
    Area plot_;
    bool changed_ = false;
};

}  // namespace

bool edit_curve(Node& points, const Control& control, float width, EditorState& state) {
    return CurveEditor(points, control).edit(width, state);
}

}  // namespace bulti::viewer
