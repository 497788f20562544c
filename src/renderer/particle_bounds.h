// Finds where a scene's particles go by playing it, for a scene that has no camera.
#pragma once

#include "effects/runtime/flicks.h"
#include "gpu/context.h"
#include "scene/scene_desc.h"

namespace bulti::renderer {

/// For RenderOptions::particle_bounds. It depends on the file alone, so every frame of a run is
/// framed alike, unless that would leave out the particles of `still`, the time of a lone picture.
/// It is empty, at no cost, if the scene has a camera. It submits and waits.
[[nodiscard]] Result<Bounds> measure_particles(gpu::Context& context, gpu::ShaderProvider& shaders,
                                               const SceneDesc& desc,
                                               std::optional<effects::Flicks> still = {});

}  // namespace bulti::renderer
