// Vector fields in files: Unreal's .fga, and the first version of Unity's .vf.
#pragma once

#include "effects/desc/motion_desc.h"
#include "io/files.h"

namespace bulti::io {

/// What Vulkan promises for a side of a 3D texture.
constexpr std::uint32_t kMaxVectorFieldSide = 256;

/// The format is told from the extension. Both engines are left-handed, so the grid and its vectors
/// are brought into our space with up kept up: Y and Z change places in an .fga, and Z is reversed
/// in a .vf. The bounds in an .fga are passed over. The field has no name.
[[nodiscard]] Result<VectorField> read_vector_field(const Path& path);

}  // namespace bulti::io
