// All the light of a frame that no camera's pixels decide: the lights' buffer, shadows, the sky's
// light and the probes.
#pragma once

#include "renderer/lighting/environment_pass.h"
#include "renderer/lighting/light_lists.h"
#include "renderer/lighting/lights.h"
#include "renderer/lighting/shadow_pass.h"
#include "renderer/passes/forward_pass.h"
#include "scene/survey.h"

namespace bulti::renderer {

class Illuminator {
public:
    struct Inputs {
        const Survey& survey;
        const Drawables& drawables;
        const Backdrop& backdrop;
        LightingMethod method = LightingMethod::Auto;
    };

    /// Camera N has the cascades from N * kCascades on.
    [[nodiscard]] Result<Illumination> record(const Frame& frame, const Inputs& inputs);

private:
    [[nodiscard]] Result<void> record_probe(const Frame& frame, const Inputs& inputs,
                                            const Illumination& light, std::uint32_t index);

    LightsPass lights_;
    ShadowPass shadows_;
    EnvironmentPass environment_;
    LightLists probe_lists_;
    ForwardPass probe_faces_;
    ScratchTexture probe_color_;
    ScratchTexture probe_depth_;
};

}  // namespace bulti::renderer
