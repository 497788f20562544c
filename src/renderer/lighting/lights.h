// Puts a frame's lights in one buffer on the GPU:
//
//   | with shadows | others that reach everywhere | others of the scene | of particles |
#pragma once

#include "effects/draw/view.h"
#include "renderer/frame/scratch.h"
#include "renderer/lighting/illumination.h"

namespace bulti::renderer {

/// In that order, without those that can light nothing. `viewers` is how many cameras and probes
/// need cascades of their own.
[[nodiscard]] std::vector<hlsl::PunctualLight> pack_lights(std::span<const Light> lights,
                                                           std::uint32_t viewers);

class LightsPass {
public:
    struct Inputs {
        std::span<const hlsl::PunctualLight> lights;
        effects::ParticleLights particles;
        LightingMethod method = LightingMethod::Auto;
    };

    /// It has ambient light and fog too, but as yet no lists, shadow maps or environment.
    [[nodiscard]] Result<Illumination> record(const Frame& frame, const Inputs& inputs);

private:
    ScratchBuffer buffer_;
};

}  // namespace bulti::renderer
