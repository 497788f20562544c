// Draws and shades in one go: for the main camera what the G-buffer cannot hold, and for other
// cameras and for probes everything. Then come blended surfaces, particles and their distortion.
#pragma once

#include "renderer/geometry/surface_drawer.h"
#include "renderer/lighting/backdrop.h"
#include "renderer/lighting/light_grid_pass.h"
#include "renderer/passes/post/distortion_pass.h"

namespace bulti::renderer {

class ForwardPass {
public:
    struct Inputs {
        /// Up to kMaxViews, each with its light lists: layers of the targets, or viewports that do
        /// not overlap.
        std::span<const FrameView> views;
        const Drawables& drawables;
        const Illumination& light;
        const Backdrop& backdrop;
        gpu::ColorTarget color;
        gpu::DepthTarget depth;  ///< It has no texture in a frame of transparent particles alone.
        bool layered = false;
        bool after_gbuffer = false;
        bool opaque_only = false;
    };

    [[nodiscard]] Result<void> record(const Frame& frame, Inputs inputs);

private:
    /// `inputs` has one view, and that view's targets.
    [[nodiscard]] Result<void> record_view(const Frame& frame, Inputs inputs, bool shared_is_drawn);

    LightGridPass light_grid_;
    DistortionPass distortion_;
};

}  // namespace bulti::renderer
