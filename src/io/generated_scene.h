// Scene files that Bulti writes. Each ends in a comment with its checksum, by which a later run
// tells its own untouched output from a person's work.
#pragma once

#include "io/files.h"

#include <span>

namespace bulti::io {

/// `toml` with the comment. That also lists a checksum for each of `companions`, the contents of
/// the files that are written beside it.
[[nodiscard]] std::string with_checksum(std::string_view toml,
                                        std::span<const std::string_view> companions = {});

[[nodiscard]] bool has_checksum(std::string_view text);

/// Fails unless replacing the file with `toml` would lose nothing: it is absent, empty, unchanged
/// since with_checksum() made it, or the same as `toml`.
[[nodiscard]] Result<void> check_scene_replaceable(const Path& path, std::string_view toml = {});

/// The same for a companion of the scene file `scene`, which is to hold `bytes`.
[[nodiscard]] Result<void> check_companion_replaceable(const Path& path, std::string_view bytes,
                                                       const Path& scene);

}  // namespace bulti::io
