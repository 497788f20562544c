// Turns particles into one buffer of point lights, without leaving the GPU.
// shaders/draw/lights.hlsl says how they are chosen.
#pragma once

#include "effects/simulate/shown_pool.h"
#include "effects/view.h"

namespace bulti::effects {

class LightGatherer {
public:
    [[nodiscard]] Result<ParticleLights> gather(gpu::Device& device, gpu::CommandList& commands,
                                                Pipelines& common, std::span<const ShownPool> pools,
                                                std::uint32_t host_axes);

private:
    [[nodiscard]] Result<void> gather_pool(gpu::Device& device, gpu::CommandList& commands,
                                           Pipelines& common, const ShownPool& pool,
                                           const hlsl::LightConstants& constants);

    SlotList chosen_;
    GrowingArray<glm::vec2> powers_{"light powers"};
    GrowingArray<hlsl::ParticleLight> lights_{"particle lights"};
    GrowingArray<std::uint32_t> ends_{"particle light counts"};
};

}  // namespace bulti::effects
