// The material of a draw pass: how a particle is coloured, blended, lit and faded.
#pragma once

#include "import/godot/emitter.h"

namespace bulti::io::importer::godot {

struct Material {
    Properties properties;
    /// There is a material, but its look is not known. It most likely tints a soft sprite.
    bool stands_in = false;
    std::string_view blend;  ///< Bulti's name for it.
    bool uses_alpha = false;
};

/// The node's override, or else that of `mesh`.
[[nodiscard]] Material open_material(const Emitter& emitter, const Properties& mesh, bool has_mesh);

void write_surface(Emitter& emitter, const Material& material, bool is_mesh);

}  // namespace bulti::io::importer::godot
