// Textures in the form that the compute rasteriser samples; see shaders/draw/stamps.hlsl. Without
// texture units, filtering costs more than all else that it does for a pixel.
#pragma once

#include "effects/draw/draw_context.h"

namespace bulti::effects {

struct Stamps {
    gpu::Texture texture;
    hlsl::StampLevels levels{};
};

class SpriteStamps {
public:
    /// Makes them when first asked.
    [[nodiscard]] Result<Stamps> stamps_of(const DrawContext& context, gpu::Texture source);

private:
    struct Entry {
        gpu::Texture source;
        gpu::Owned<gpu::Texture> texture;
        hlsl::StampLevels levels{};
    };

    std::vector<Entry> entries_;
};

}  // namespace bulti::effects
