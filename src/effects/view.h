// A camera, as the effects library sees it.
#pragma once

#include "gpu/commands.h"

namespace bulti::effects {

enum class DrawMethod : std::uint8_t {
    Auto,      ///< Chooses by device and by size on screen.
    Geometry,  ///< A geometry shader turns a point into a quad.
    Quads,     ///< The vertex shader fetches a particle for each corner.
    Compute,   ///< Small additive particles are rasterised in compute; the rest are quads.
};

struct View {
    glm::mat4 view_from_world{1.0F};  ///< View space is right-handed and looks along -Z.
    glm::mat4 clip_from_view{1.0F};   ///< Perspective or orthographic; see gpu/pipeline.h.
    bool reversed_depth = false;      ///< Nearer is greater.
    gpu::Rectangle viewport;
    gpu::TargetLayout targets;  ///< Of the pass that will draw this view.
    /// The pass's depth buffer. Without it, a pass that has one cannot use the compute rasteriser.
    gpu::Texture depth;
    DrawMethod method = DrawMethod::Auto;
};

/// Good until the frame ends or effects are simulated or unloaded.
using PreparedView = Handle<struct PreparedViewTag>;

}  // namespace bulti::effects
