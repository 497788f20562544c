// The tables of docs/format.md, made from the declaration of the format.
#pragma once

#include "io/schema/fields.h"

#include <map>
#include <string>

namespace bulti::io::format {

/// A slot's value as a file would write it; empty if it has none.
[[nodiscard]] std::string value_text(const Slot& slot);

/// Markdown by name: "file" for the top level, a dotted name such as "emitter.shape" for each table
/// within it, and "textures" and "meshes" for the
/// built-in names.
[[nodiscard]] std::map<std::string, std::string> reference_sections();

/// For each key's dotted name, the row of the reference that covers it, as "section: key". A
/// property's own name is "*".
[[nodiscard]] std::map<std::string, std::string> reference_rows();

}  // namespace bulti::io::format
