// Finds a file whose name was written on a more forgiving system. Windows and macOS pass over
// letter case, and macOS stores letters in parts.
#pragma once

#include "io/files.h"

namespace bulti::io {

/// `path`, if something is there. Otherwise the file that differs from it only in those ways, if
/// there is just one; and failing that, `path` again.
[[nodiscard]] Path find_file(const Path& path);

}  // namespace bulti::io
