// The plain twin of every way to draw sprites: each in turn from the back, a pixel at a time.
//
// It knows sprites that face the camera and are over a pixel wide. Their emitters have a constant
// aspect and rotation, alpha or additive blending, and a texture of their own with an alpha of 1.
#pragma once

#include "twin/harness.h"

namespace bulti::twin {

struct PlainPicture {
    Image image;
    /// For each pixel, whether devices may rightly differ on it: its centre is all but on the side
    /// of a sprite, or depths that decide it are all but equal.
    std::vector<bool> in_doubt;
};

[[nodiscard]] PlainPicture draw_on_cpu(const EffectDesc& desc,
                                       std::span<const effects::ParticleRecord> particles,
                                       const Shot& shot);

}  // namespace bulti::twin
