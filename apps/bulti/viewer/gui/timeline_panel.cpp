#include "io/scene_file.h"
#include "viewer/gui/panels.h"
#include "viewer/gui/value_editor.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::viewer {
namespace {

using effects::seconds_from_flicks;

/// The least of 1, 2 or 5 times a power of ten that is at least `seconds`.
double ruler_step(double seconds) {
    const double power = std::pow(10.0, std::floor(std::log10(seconds)));
    for (const double factor : {1.0, 2.0, 5.0}) {
        if (factor * power >= seconds) {
            return factor * power;
        }
    }
    return 10.0 * power;
}

void show_ruler(Timeline& timeline) {
    constexpr int kMarksPerLabel = 5;
    ImGui::InvisibleButton("ruler",
                           to_gui(glm::max(from_gui(ImGui::GetContentRegionAvail()), 1.0F)));
    const Area well = last_item_area();
    const Area track = well.inset({scaled(8), 0.0F});
    if (ImGui::IsItemActive()) {
        const double share = std::clamp(track.mouse_share().x, 0.0F, 1.0F);
        const std::int64_t frames = timeline.length() / Timeline::kFrame;
        timeline.pause();
        timeline.seek(std::llround(share * static_cast<double>(frames)) * Timeline::kFrame);
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const double length = seconds_from_flicks(timeline.length());
    const auto now = static_cast<float>(seconds_from_flicks(timeline.time()) / length);
    fill(well, kWell, ImGui::GetStyle().FrameRounding);
    fill({track.low, from_gui(track.at(now, 1.0F))}, with_alpha(kAccent, 26));
    const double step = ruler_step(length * scaled(64) / std::max(track.size().x, 1.0F));
    for (int mark = 0; mark * step / kMarksPerLabel <= length; ++mark) {
        const double seconds = mark * step / kMarksPerLabel;
        const float x = std::round(track.at(static_cast<float>(seconds / length), 0.0F).x);
        const bool labelled = mark % kMarksPerLabel == 0;
        list.AddLine({x, well.high.y - scaled(labelled ? 14 : 5)}, {x, well.high.y},
                     labelled ? kFaint : kLine);
        if (labelled && x + scaled(30) < well.high.x) {
            draw_text({x + scaled(5), well.low.y + scaled(4)}, fmt::format("{:g}", seconds),
                      kFaint);
        }
    }
    const ImVec2 head = track.at(now, 0.0F);
    list.AddLine(head, track.at(now, 1.0F), kAccent, scaled(2));
    list.AddTriangleFilled({head.x - scaled(5), head.y}, {head.x + scaled(6), head.y},
                           {head.x + 0.5F, head.y + scaled(7)}, kAccent);
}

void show_transport(Timeline& timeline) {
    if (icon_button(Icon::Start, "To the start (Home)")) {
        timeline.seek(0);
    }
    ImGui::SameLine(0.0F, 0.0F);
    if (icon_button(Icon::Back, "One frame back (Left)")) {
        timeline.step(-1);
    }
    ImGui::SameLine(0.0F, 0.0F);
    if (icon_button(timeline.playing() ? Icon::Pause : Icon::Play, "Play or pause (Space)",
                    kAccent)) {
        timeline.toggle();
    }
    ImGui::SameLine(0.0F, 0.0F);
    if (icon_button(Icon::Forward, "One frame on (Right)")) {
        timeline.step(1);
    }
    ImGui::SameLine();
    if (icon_button(Icon::Loop, "Loop (L)", timeline.loops ? kAccent : kFaint)) {
        timeline.loops = !timeline.loops;
    }
}

/// `seconds` after a label. Returns whether it was changed.
bool edit_seconds(const char* label, double& seconds) {
    ImGui::PushID(label);
    ImGui::AlignTextToFramePadding();
    show_text(label, kMuted);
    ImGui::SameLine();
    const bool changed = edit_number(seconds, {0, io::kMaxTime, "s"}, false, scaled(72));
    ImGui::PopID();
    return changed;
}

}  // namespace

void show_timeline(Timeline& timeline, const Area& area) {
    constexpr double kMilliseconds = 1000.0;
    begin_panel("timeline", area,
                ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    show_transport(timeline);
    ImGui::SameLine(0.0F, scaled(14));
    double time = std::round(seconds_from_flicks(timeline.time()) * kMilliseconds) / kMilliseconds;
    if (edit_seconds("Time", time)) {
        timeline.pause();
        timeline.seek(effects::flicks_from_seconds(time));
    }
    ImGui::SameLine();
    show_text(fmt::format("frame {}", timeline.frame()), kFaint);

    ImGui::SameLine(std::max(area.size().x - scaled(262), scaled(350)));
    show_text("Speed", kMuted);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(scaled(68));
    if (begin_dropdown("##speed", fmt::format("{}\u00D7", timeline.speed))) {
        for (const double speed : {0.1, 0.25, 0.5, 1.0, 2.0, 4.0}) {
            if (ImGui::Selectable(fmt::format("{}\u00D7", speed).c_str(),
                                  speed == timeline.speed)) {
                timeline.speed = speed;
            }
        }
        ImGui::EndCombo();
    }
    ImGui::SameLine(0.0F, scaled(14));
    double length = seconds_from_flicks(timeline.length());
    if (edit_seconds("Length", length)) {
        timeline.set_length(effects::flicks_from_seconds(length));
    }
    show_ruler(timeline);
    ImGui::End();
}

}  // namespace bulti::viewer
