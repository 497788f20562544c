// Imports scenes that a test writes, and loads the results.
#pragma once

#include "import/godot/import.h"
#include "io/scene_file.h"
#include "io/scratch.h"

#include <fmt/format.h>

namespace bulti::testing {

constexpr std::string_view kSceneHeading = "[gd_scene format=3]\n";

/// A scene whose root "P" is a GPUParticles3D that draws a billboard. Each part is a few lines.
struct GpuScene {
    std::string resources;
    std::string process;
    std::string node;
    std::string material =
        "transparency = 1\nshading_mode = 0\nvertex_color_use_as_albedo = true\n"
        "billboard_mode = 3\nbillboard_keep_scale = true";
    std::string mesh_type = "QuadMesh";
    std::string mesh;
    std::string others;  ///< More nodes.

    [[nodiscard]] std::string text() const {
        return fmt::format(R"([gd_scene format=3]
{}
[sub_resource type="ParticleProcessMaterial" id="process"]
{}
[sub_resource type="StandardMaterial3D" id="material"]
{}
[sub_resource type="{}" id="mesh"]
material = SubResource("material")
{}
[node name="P" type="GPUParticles3D"]
process_material = SubResource("process")
draw_pass_1 = SubResource("mesh")
{}
{}
)",
                           resources, process, material, mesh_type, mesh, node, others);
    }
};

/// A CurveTexture called `id` that runs straight from `from` to `to`.
inline std::string straight_curve(std::string_view id, double from, double to) {
    return fmt::format(R"([sub_resource type="Curve" id="{0}_curve"]
_data = [Vector2(0, {1}), 0.0, {3}, 0, 1, Vector2(1, {2}), {3}, 0.0, 1, 0]
[sub_resource type="CurveTexture" id="{0}"]
curve = SubResource("{0}_curve")
)",
                       id, from, to, to - from);
}

struct Imported {
    std::string toml;
    std::string notes;  ///< One a line.
    SceneDesc scene;

    [[nodiscard]] const EmitterDesc& emitter() const { return scene.effect.emitters.at(0); }
};

inline Imported import_file(const io::Path& input, const io::Path& output, std::string node = {}) {
    const io::importer::Conversion conversion =
        must(io::importer::godot::convert({input, output, std::move(node)}));
    must(io::importer::save(conversion));
    Imported imported{conversion.toml, "", must(io::load_scene(output))};
    for (const io::importer::Note& note : conversion.notes) {
        imported.notes += to_string(note) + "\n";
    }
    return imported;
}

inline Imported import_text(std::string_view text, std::string node = {}) {
    const Scratch folder;
    return import_file(folder.write("a.tscn", text), folder / "a.toml", std::move(node));
}

inline Imported import_scene(const GpuScene& scene) {
    return import_text(scene.text());
}

}  // namespace bulti::testing
