// Draws what each camera sees into the colour target: the first deferred, and the others forward.
#pragma once

#include "renderer/lighting/light_lists.h"
#include "renderer/lighting/lighting_pass.h"
#include "renderer/passes/forward_pass.h"

namespace bulti::renderer {

/// The buffers beside `color` are the first camera's, and only those that were needed are there.
struct CameraImages {
    gpu::Texture color;
    GBuffer gbuffer;
    LightBuffers light;
};

class CameraPasses {
public:
    struct Inputs {
        std::span<const Camera> cameras;
        const Drawables& drawables;
        const Illumination& light;
        const Backdrop& backdrop;
        Target target = Target::Final;
        LightingMethod method = LightingMethod::Auto;
        bool thumbnails = false;
        glm::vec2 jitter{0.0F};
    };

    [[nodiscard]] Result<CameraImages> record(const Frame& frame, const Inputs& inputs);

private:
    [[nodiscard]] Result<void> record_first(const Frame& frame, const Inputs& inputs,
                                            CameraImages& images);
    [[nodiscard]] Result<void> record_others(const Frame& frame, const Inputs& inputs,
                                             gpu::Texture color);

    ScratchTexture color_;
    ScratchTexture depth_;
    ScratchTexture others_depth_;
    LightLists lists_;
    GBufferPass gbuffer_;
    LightingPass lighting_;
    ForwardPass forward_;
};

}  // namespace bulti::renderer
