// The lights and cameras that glTF nodes carry. Both face along their node's -Z.
#pragma once

#include "io/gltf/file.h"

namespace bulti::io::gltf {

[[nodiscard]] Result<Light> read_light(const File& file, int index,
                                       const glm::mat4& model_from_node);

/// The picture's shape is not the camera's to choose, so its aspect ratio is passed over.
[[nodiscard]] Result<Camera> read_camera(const File& file, int index,
                                         const glm::mat4& model_from_node);

}  // namespace bulti::io::gltf
