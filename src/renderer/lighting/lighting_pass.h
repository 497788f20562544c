// Lights the G-buffer, and starts the colour target: albedo x diffuse + specular + emission.
//
// With light lists that is one draw, and the diffuse-light and specular-light targets are filled
// only to be shown. With volumes, each light draws the back faces of a convex volume into them,
// where those are behind the surface. A ray leaves a convex volume once, so each pixel is lit once,
// wherever the camera is.
#pragma once

#include "renderer/geometry/gbuffer_pass.h"
#include "renderer/lighting/illumination.h"

namespace bulti::renderer {

struct LightBuffers {
    gpu::Texture diffuse;  ///< Not yet multiplied by albedo.
    gpu::Texture specular;
};

class LightingPass {
public:
    struct Inputs {
        const FrameView& view;
        const GBuffer& gbuffer;
        const Illumination& light;
        gpu::ColorTarget color;
        LightingMethod method = LightingMethod::Auto;
        bool keeps_buffers = false;
    };

    [[nodiscard]] Result<LightBuffers> record(const Frame& frame, const Inputs& inputs);

    /// Writes to the colour target's red how many lights each pixel's lists give it.
    [[nodiscard]] static Result<void> count_lights(const Frame& frame, const Inputs& inputs);

private:
    [[nodiscard]] Result<LightBuffers> fill_buffers(const Frame& frame, const Inputs& inputs);
    [[nodiscard]] Result<void> draw_volumes(const Frame& frame, const Inputs& inputs) const;

    ScratchTexture diffuse_;
    ScratchTexture specular_;
    gpu::Owned<gpu::Buffer> volume_indices_;
};

}  // namespace bulti::renderer
