// KHR_draco_mesh_compression. The library is an optional part of the build.
#pragma once

#include "io/gltf/file.h"

namespace bulti::io::gltf {

/// Decodes each compressed primitive into buffers and accessors that are added to the file. One
/// that also has plain data is left to use that.
[[nodiscard]] Result<void> expand_draco(File& file);

}  // namespace bulti::io::gltf
