// Wavefront OBJ models, with their MTL files.
#pragma once

#include "io/assets/assets.h"

namespace bulti::io::obj {

/// A part for each material. Images are shared through `assets`.
[[nodiscard]] Result<Model> load_model(const Path& path, Assets& assets);

/// All of the faces as one mesh. It opens no other file.
[[nodiscard]] Result<Mesh> load_mesh(const Path& path);

}  // namespace bulti::io::obj
