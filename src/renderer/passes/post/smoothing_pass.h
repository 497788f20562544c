// The two kinds of anti-aliasing: a mean of several pictures, and a filter along edges.
#pragma once

#include "renderer/frame/frame.h"
#include "renderer/frame/scratch.h"

namespace bulti::renderer {

/// One of several pictures whose mean is the frame.
struct Sample {
    std::uint32_t index = 0;
    std::uint32_t count = 1;
    glm::vec2 offset{0.0F};  ///< Shifts the picture, in pixels.

    /// With an offset such that all `count` of them cover a pixel evenly.
    [[nodiscard]] static Sample spread(std::uint32_t index, std::uint32_t count);

    [[nodiscard]] bool is_last() const { return index + 1 >= count; }
};

class SmoothingPass {
public:
    /// Samples come in order. After the last, `color` holds their mean.
    [[nodiscard]] Result<void> add_sample(const Frame& frame, gpu::Texture color,
                                          const Sample& sample);

    [[nodiscard]] Result<gpu::Texture> smooth_edges(const Frame& frame, gpu::Texture color);

private:
    ScratchTexture sum_;
    ScratchTexture smooth_;
};

}  // namespace bulti::renderer
