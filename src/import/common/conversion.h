// What an importer makes of another engine's effect, and writing that to disk.
#pragma once

#include "io/files.h"

#include <vector>

namespace bulti::io::importer {

/// Something that was left out, or is only approximated.
struct Note {
    std::string node;      ///< Its path from the scene's root.
    std::string property;  ///< Such as "draw_pass_1.material.rim"; empty for the whole node.
    std::string text;

    bool operator==(const Note&) const = default;
};

/// A texture, mesh or height field that the other engine generates, and that Bulti needs as a file.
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

/// Writes the scene file and the baked files, and checks that it loads. It replaces only its own
/// unchanged output. After a failure, the folder is as it was.
[[nodiscard]] Result<void> save(const Conversion& conversion);

/// On one line, fit for a terminal or a comment.
[[nodiscard]] std::string to_string(const Note& note);

}  // namespace bulti::io::importer
