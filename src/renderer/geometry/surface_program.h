// Chooses the shaders, the pipeline state and the shape of the draw for a batch in a kind of pass.
#pragma once

#include "renderer/geometry/batch.h"

namespace bulti::renderer {

enum class SurfacePass : std::uint8_t { GBuffer, Forward, Depth, Shadow, Overdraw, Capture };

/// How one draw reaches several views.
enum class Sharing : std::uint8_t { None, Layers, Viewports };

struct SurfaceTargets {
    SurfacePass pass = SurfacePass::Forward;
    gpu::TargetLayout layout;
    Sharing sharing = Sharing::None;
    std::uint32_t views = 1;
    std::string light_defines;  ///< For what is lit.
    std::string air_defines;    ///< For all that is drawn forward.
};

/// A draw of `instances` objects. `bindings` are checked against a user's shaders.
[[nodiscard]] Result<gpu::Draw> plan_draw(const Frame& frame, const Batch& batch,
                                          const SurfaceTargets& targets, std::uint32_t instances,
                                          const gpu::Bindings& bindings);

}  // namespace bulti::renderer
