#include "import/godot/stage.h"

#include "import/godot/ramps.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::io::importer::godot {
namespace {

/// An energy of 1 shows a white surface as white, which takes this many lux.
constexpr double kLuxFromEnergy = 3.1416;

/// Sky light is not carried over. This is about what Godot's default sky gives.
constexpr std::string_view kSkyAmbient = "[0.2, 0.22, 0.25]";

std::string light_text(const Node& node, Ledger& ledger) {
    const Properties light = open_node(node, ledger);
    const std::string_view type = node.object.type;
    const Range positive{0.0, kLargestNumber};
    TableText table;
    if (type != "OmniLight3D") {
        table.set("type", type == "SpotLight3D" ? "\"spot\"" : "\"directional\"");
        table.set("direction", text_of(-rotation_of(node.world_from_node)[2]));
    }
    if (type != "DirectionalLight3D") {
        table.set("position", text_of(node.origin()));
        table.set("range", text_of(light.number(type == "SpotLight3D" ? "spot_range" : "omni_range",
                                                5.0, {1e-3, kLargestNumber})));
        light.note("light_energy", "matches at 1 m, but falls off faster than in Godot");
    }
    if (type == "SpotLight3D") {
        table.set("angle", text_of(light.number("spot_angle", 45.0, {0.01, 90.0})));
    }
    const glm::dvec3 color =
        glm::clamp(decode_srgb(light.color("light_color", glm::dvec4(1.0))), 0.0, 1e4);
    table.set("color", text_of(color), "[1, 1, 1]");
    table.set("intensity", text_of(kLuxFromEnergy * light.number("light_energy", 1.0, positive)));
    light.ignore(
        {"shadow_b*", "shadow_n*", "directional_shadow_*", "omni_shadow_*", "light_bake_mode"});
    ledger.note_unread();
    return fmt::format("\n[[light]]  # {}\n{}", printable(node.label()), table.lines());
}

}  // namespace

std::string render_text(Job& job, double time) {
    const auto holder = std::ranges::find(job.tree.nodes(), "WorldEnvironment",
                                          [](const Node& node) { return node.object.type; });
    const bool exists = holder != job.tree.nodes().end();
    Ledger ledger(job.project, exists ? holder->label() : "", job.notes);
    const Properties environment = Properties(exists ? &holder->object : nullptr, ledger)
                                       .child("environment", {"Environment"});
    TableText table;
    table.set("time", text_of(time), "1");
    // A scene with no environment is an effect that will be put in another's, which is not known.
    if (environment.exists() && environment.number("tonemap_mode", 0) == 0) {
        table.set("tonemap", "\"none\"");
    } else if (environment.exists()) {
        environment.note("tonemap_mode", "Bulti's own filmic curve is used");
    }
    if (environment.flag("glow_enabled")) {
        table.set("bloom", "0.3");
        environment.note("glow_enabled", "a moderate bloom stands in");
    }
    if (job.needs_light) {
        table.set("ambient", std::string(kSkyAmbient));
    }
    if (exists) {
        job.used.insert(&*holder);
        Properties(&holder->object, ledger).note_if_set("script", "scripts are not run");
        ledger.note_unread();
    }
    return table.inline_text() == "{}" ? "" : "\n[render]\n" + table.lines();
}

std::string lights_text(Job& job, const Node& chosen) {
    if (!job.needs_light) {
        return "";
    }
    std::string text;
    for (const Node& node : job.tree.nodes()) {
        const std::string& type = node.object.type;
        if (type == "DirectionalLight3D" ||
            ((type == "OmniLight3D" || type == "SpotLight3D") && node.is_within(chosen))) {
            Ledger ledger(job.project, node.label(), job.notes);
            job.used.insert(&node);
            if (node.visible) {
                text += light_text(node, ledger);
            } else {
                ledger.note("visible", "a hidden light does nothing, and is left out");
            }
        }
    }
    return !text.empty() ? text
                         : fmt::format(
                               "\n[[light]]  # Not in the Godot scene: shaded particles need one.\n"
                               "type = \"directional\"\ndirection = [-1, -2, -1]\nintensity = {}\n",
                               text_of(kLuxFromEnergy));
}

}  // namespace bulti::io::importer::godot
