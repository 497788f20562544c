// Converts Godot 4's particles to a scene file, as docs/godot.md describes.
#pragma once

#include "import/common/conversion.h"

namespace bulti::io::importer::godot {

struct ImportOptions {
    Path input;        ///< A .tscn, or a .tres that holds a ParticleProcessMaterial.
    Path output;       ///< Paths in the result are relative to this file.
    std::string node;  ///< A node's path or the end of it; empty for the whole scene.
};

/// It writes nothing.
[[nodiscard]] Result<Conversion> convert(const ImportOptions& options);

}  // namespace bulti::io::importer::godot
