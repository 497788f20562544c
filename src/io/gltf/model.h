// glTF 2.0 models, as .gltf or .glb.
#pragma once

#include "io/assets/assets.h"

namespace bulti::io::gltf {

/// The file's default scene, at rest. Outside images are shared through `assets`.
[[nodiscard]] Result<Model> load_model(const Path& path, Assets& assets);

}  // namespace bulti::io::gltf
