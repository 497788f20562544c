// Builds the lists of light_lists.hlsli on the GPU, for the views of one pass.
#pragma once

#include "renderer/frame/frame_view.h"
#include "renderer/frame/scratch.h"
#include "renderer/lighting/illumination.h"

namespace bulti::renderer {

class LightLists {
public:
    /// Tells each view where its lists are. They last until the next call.
    [[nodiscard]] Result<Illumination> record(const Frame& frame, Illumination light,
                                              std::span<FrameView> views);

private:
    ScratchTexture lists_;
    ScratchTexture lights_;
    glm::uvec2 room_{0};  ///< The size of the lists' texture. It suits each group of views in turn.
};

}  // namespace bulti::renderer
