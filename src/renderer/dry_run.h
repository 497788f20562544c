// Finds what no device could draw, by recording a frame with no device.
#pragma once

#include "gpu/shader.h"
#include "scene/scene_desc.h"

namespace bulti::renderer {

/// Fails as the first tick and picture would on the most capable device. `compiler`, which is for
/// `api`, is given only the user's shaders.
[[nodiscard]] Result<void> dry_run(const SceneDesc& desc, gpu::Api api,
                                   gpu::ShaderProvider& compiler);

}  // namespace bulti::renderer
