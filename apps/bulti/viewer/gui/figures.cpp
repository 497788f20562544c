// Counts, memory and GPU time.
#include "viewer/gui/panels.h"

#include <fmt/format.h>

namespace bulti::viewer {
namespace {

std::string with_commas(std::uint64_t count) {
    constexpr std::uint64_t kThousand = 1000;
    return count < kThousand
               ? std::to_string(count)
               : fmt::format("{},{:03}", with_commas(count / kThousand), count % kThousand);
}

std::string in_mebibytes(std::uint64_t bytes) {
    return fmt::format("{:.1f} MiB", static_cast<double>(bytes) / io::kMebibyte);
}

void show_pass_times(const std::vector<PassTime>& passes) {
    double total = 0.0;
    for (const PassTime& pass : passes) {
        total += pass.milliseconds;
    }
    show_heading("GPU time");
    show_figure("All passes", fmt::format("{:.2f} ms", total));
    for (const PassTime& pass : passes) {
        const glm::vec2 corner = from_gui(ImGui::GetCursorScreenPos());
        const auto share = static_cast<float>(total > 0.0 ? pass.milliseconds / total : 0.0);
        const glm::vec2 size(share * ImGui::GetContentRegionAvail().x, ImGui::GetTextLineHeight());
        fill({corner, corner + size}, with_alpha(kAccent, 44), scaled(2));
        show_figure(pass.name, fmt::format("{:.2f}", pass.milliseconds), kMuted);
    }
}

}  // namespace

void show_figures(const Figures& figures, const Area& area) {
    begin_panel("figures", area);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, scaled(3)});
    show_heading("Frame");
    show_figure("Particles", with_commas(figures.particles.live_particles));
    show_figure("Dropped", with_commas(figures.particles.dropped_particles),
                figures.particles.dropped_particles > 0 ? kDanger : kInk);
    show_tip("Births that found their emitter at its capacity");
    show_figure("Draws", with_commas(figures.commands.draws));
    show_figure("Dispatches", with_commas(figures.commands.dispatches));
    show_figure("Buffers", in_mebibytes(figures.memory.buffers + figures.memory.staging));
    show_figure("Textures", in_mebibytes(figures.memory.textures));
    if (!figures.passes.empty()) {
        show_pass_times(figures.passes);
    }
    ImGui::PopStyleVar();
    ImGui::End();
}

}  // namespace bulti::viewer
