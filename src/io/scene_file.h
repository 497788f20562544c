// Scene files, as docs/format.md describes them.
#pragma once

#include "io/files.h"
#include "scene/scene_desc.h"

namespace bulti::io {

/// The latest moment that a file or a command may name, in seconds. At the highest tick rate its
/// tick number still fits in 32 bits.
constexpr double kMaxTime = 1e6;

/// Reads a scene with its textures and models. The error lists every fault, in the file's order.
[[nodiscard]] Result<SceneDesc> load_scene(const Path& path);

/// As load_scene(), as though the file at `path` held `text`, which is UTF-8.
[[nodiscard]] Result<SceneDesc> parse_scene(std::string_view text, const Path& path = "scene.toml");

}  // namespace bulti::io
