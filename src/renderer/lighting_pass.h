// Lights the G-buffer into a diffuse-light and a specular-light target.
//
// Ambient light and lights that reach everywhere are full-screen draws. Each other light draws
// the back faces of a convex volume, where they are behind the surface. A ray leaves a convex
// volume once, so each pixel is lit once, wherever the camera is.
#pragma once

#include "renderer/gbuffer_pass.h"
#include "renderer/lights.h"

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
        const Lights& lights;
        bool use_volumes = true;  ///< If false, every light is tried at every pixel.
    };

    /// Records an upload.
    [[nodiscard]] static Result<LightingPass> create(const PassFactory& factory,
                                                     gpu::CommandList& commands, glm::uvec2 size);

    [[nodiscard]] Result<LightBuffers> record(gpu::CommandList& commands, const Inputs& inputs);

private:
    explicit LightingPass(const PassFactory& factory) : factory_(factory) {}

    [[nodiscard]] Result<void> draw_screen_lights(gpu::CommandList& commands,
                                                  gpu::Bindings bindings,
                                                  hlsl::LightRunConstants run);
    [[nodiscard]] Result<void> draw_volumes(gpu::CommandList& commands, gpu::Bindings bindings,
                                            const hlsl::LightRunConstants& run);

    PassFactory factory_;
    gpu::Owned<gpu::Texture> diffuse_;
    gpu::Owned<gpu::Texture> specular_;
    gpu::Owned<gpu::Buffer> volume_indices_;
    gpu::Owned<gpu::Pipeline> screen_pipeline_;  ///< Each is built when first needed.
    gpu::Owned<gpu::Pipeline> volume_pipeline_;
};

}  // namespace bulti::renderer
