// As much of the scene's environment as it takes to show particles as Godot does.
#pragma once

#include "import/godot/emitter.h"

namespace bulti::io::importer::godot {

/// The [render] table. `time` is the moment that a picture shows.
[[nodiscard]] std::string render_text(Job& job, double time);

/// The scene's [[light]] tables if a material is shaded, or a sun if the scene has none.
[[nodiscard]] std::string lights_text(Job& job, const Node& chosen);

}  // namespace bulti::io::importer::godot
