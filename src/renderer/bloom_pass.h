// Spreads a share of all light into a wide glow, as a lens does. No light is added or lost.
//
// The pyramid is built from its small end, which always has 8 rows. So a level stands for the same
// part of the view at any resolution, and each is exactly half the next.
#pragma once

#include "renderer/pass_factory.h"

namespace bulti::renderer {

/// The picture with bloom is `sharp_weight` times the picture, plus `texture` stretched over it.
struct Glow {
    gpu::Texture texture;  ///< Null without bloom.
    gpu::Sampler sampler;
    float sharp_weight = 1.0F;
};

class BloomPass {
public:
    struct Inputs {
        gpu::Texture color;
        float strength = 0.0F;  ///< The light that is spread, over the light that stays.
    };

    [[nodiscard]] static Result<BloomPass> create(const PassFactory& factory, glm::uvec2 size);

    [[nodiscard]] Glow record(gpu::CommandList& commands, const Inputs& inputs) const;

private:
    struct Level {
        gpu::Texture texture;
        glm::uvec2 size{0};
    };

    struct Step {
        std::string_view name;
        gpu::Pipeline pipeline;
        Level source;
        Level target;
        gpu::Load load = gpu::Load::Discard;
        float source_weight = 1.0F;
        float target_weight = 0.0F;
    };

    [[nodiscard]] Level level(std::size_t index) const;
    void filter(gpu::CommandList& commands, const Step& step) const;

    glm::uvec2 picture_size_{0};
    std::vector<gpu::Owned<gpu::Texture>> levels_;  ///< Smallest first.
    gpu::Sampler sampler_;
    gpu::Owned<gpu::Pipeline> resample_;
    gpu::Owned<gpu::Pipeline> halve_;
    gpu::Owned<gpu::Pipeline> double_and_add_;
};

}  // namespace bulti::renderer
