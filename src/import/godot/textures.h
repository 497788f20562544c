// Image files, and the textures that Godot generates.
#pragma once

#include "import/common/baked_files.h"
#include "import/godot/properties.h"

namespace bulti::io::importer::godot {

/// Godot runs a trail's texture from the top down, and Bulti from right to left.
enum class TextureUse : std::uint8_t { Plain, Trail };

/// A TOML string. With no texture it is solid white, and with one that cannot be used a soft
/// stand-in.
[[nodiscard]] std::string texture_text(const Properties& material, std::string_view property,
                                       TextureUse use, BakedFiles& files, std::string_view stem);

}  // namespace bulti::io::importer::godot
