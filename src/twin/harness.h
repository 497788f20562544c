// The device's side of a comparison. It does what a host would, but waits for each frame.
#pragma once

#include "effects/effect_system.h"
#include "gpu/context.h"

namespace bulti::twin {

struct Shot {
    glm::uvec2 size{64, 64};
    glm::vec3 eye{0, 0, 10};
    glm::vec3 target{0, 0, 0};
    float ortho_height = 0;  ///< 0 for a 60 degree perspective.
    bool reversed_depth = true;
    std::optional<float> wall_distance;  ///< Fills the depth buffer with a wall this far away.
    effects::DrawMethod method = effects::DrawMethod::Quads;
    effects::ViewLighting lighting;
    bool distortion = false;  ///< Draws the offsets, in place of the colours.
    gpu::Format format = gpu::Format::Rgba32Float;

    [[nodiscard]] effects::View view() const;
};

struct Drawing {
    Image image;  ///< Linear, premultiplied, on transparent black.
    gpu::CommandCounts counts;
};

/// Records one frame, submits it and waits for it.
[[nodiscard]] Result<void> run_frame(gpu::Context& context,
                                     const std::function<Result<void>(gpu::CommandList&)>& record);

[[nodiscard]] Result<std::vector<effects::ParticleRecord>> read_particles(
    gpu::Context& context, effects::EffectSystem& system, effects::Instance instance);

[[nodiscard]] Result<Drawing> draw(gpu::Context& context, effects::EffectSystem& system,
                                   const Shot& shot);

}  // namespace bulti::twin
