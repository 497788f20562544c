// Spreads a share of all light into a wide glow, as a lens does. No light is added or lost.
//
// The pyramid is built from its small end, which always has 8 rows. So a level stands for the same
// part of the view at any resolution, and each is exactly half the next.
#pragma once

#include "renderer/frame/frame.h"
#include "renderer/frame/scratch.h"

namespace bulti::renderer {

/// The picture with bloom is `sharp_weight` times the picture, plus `texture` stretched over it.
struct Glow {
    gpu::Texture texture;  ///< Null without bloom.
    gpu::Sampler sampler;
    float sharp_weight = 1.0F;
};

class BloomPass {
public:
    /// It spreads the frame's `bloom` times as much light as it leaves in place.
    [[nodiscard]] Result<Glow> record(const Frame& frame, gpu::Texture color);

private:
    std::vector<ScratchTexture> levels_;  ///< Smallest first.
    std::vector<ScratchTexture> sums_;    ///< Of each level but that, with all the smaller ones.
};

}  // namespace bulti::renderer
