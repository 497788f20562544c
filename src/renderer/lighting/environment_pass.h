// Fills the layers of environment.hlsli, from the sky and from the probes' cubes.
#pragma once

#include "renderer/frame/scratch.h"
#include "renderer/lighting/backdrop.h"

namespace bulti::renderer {

class EnvironmentPass {
public:
    /// Makes room for the probes, and adds the sky to `light`. A sky is filtered once, until it
    /// changes.
    [[nodiscard]] Result<void> record_sky(const Frame& frame, const Backdrop& backdrop,
                                          std::uint32_t probes, Illumination& light);

    [[nodiscard]] Result<void> record_probe(const Frame& frame, gpu::Texture cube,
                                            std::uint32_t probe);

private:
    [[nodiscard]] Result<void> fill_layer(const Frame& frame, const Backdrop& source,
                                          std::uint32_t layer);

    ScratchTexture layers_;
    ScratchTexture pyramid_;
    gpu::Texture environment_;
    gpu::Sampler sampler_;
    std::optional<Backdrop> filtered_sky_;
};

}  // namespace bulti::renderer
