// Draws what the G-buffer cannot hold, against its depth: unlit and blended parts, and particles.
#pragma once

#include "effects/effect_system.h"
#include "renderer/frame_view.h"
#include "renderer/lights.h"
#include "renderer/mesh_drawer.h"

namespace bulti::renderer {

class ForwardPass {
public:
    struct Inputs {
        const FrameView& view;
        const GpuScene& scene;
        const Lights& lights;
        effects::EffectSystem& effects;
        effects::DrawMethod method = effects::DrawMethod::Auto;
        gpu::ColorTarget color;
        gpu::DepthTarget depth;  ///< It has no texture in a frame of transparent particles alone.
    };

    explicit ForwardPass(const PassFactory& factory);

    /// Unlit parts and opaque particles. They write depth.
    [[nodiscard]] Result<void> record_opaque(gpu::CommandList& commands, const Inputs& inputs);

    /// Blended parts from back to front, and then all other particles. They only read depth.
    [[nodiscard]] Result<void> record_transparent(gpu::CommandList& commands, const Inputs& inputs);

private:
    MeshDrawer meshes_;
};

}  // namespace bulti::renderer
