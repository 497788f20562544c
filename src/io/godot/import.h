// Converts Godot 4's particles to a scene file, as docs/godot.md describes.
#pragma once

#include "io/files.h"

#include <vector>

namespace bulti::io::godot {

/// Something that was left out, or is only approximated.
struct Note {
    std::string node;      ///< Its path from the scene's root.
    std::string property;  ///< Such as "draw_pass_1.material.rim"; empty for the whole node.
    std::string text;

    bool operator==(const Note&) const = default;
};

/// A texture, mesh or height field that Godot generates, and that Bulti needs as a file.
struct BakedFile {
    Path path;
    std::string bytes;
};

struct Conversion {
    Path output;
    std::string toml;
    std::vector<BakedFile> files;
    std::vector<Note> notes;
    std::size_t emitters = 0;
};

struct ImportOptions {
    Path input;        ///< A .tscn, or a .tres that holds a ParticleProcessMaterial.
    Path output;       ///< Paths in the result are relative to this file.
    std::string node;  ///< A node's path or the end of it; empty for the whole scene.
};

/// It writes nothing.
[[nodiscard]] Result<Conversion> convert(const ImportOptions& options);

/// Writes the scene file and the baked files, and checks that it loads. It replaces only its own
/// unchanged output. After a failure, the folder is as it was.
[[nodiscard]] Result<void> save(const Conversion& conversion);

/// On one line, fit for a terminal or a comment.
[[nodiscard]] std::string to_string(const Note& note);

}  // namespace bulti::io::godot
