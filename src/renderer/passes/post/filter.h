// The full-screen filters of filters.hlsl.
#pragma once

#include "renderer/frame/frame.h"

namespace bulti::renderer {

struct FilterStep {
    std::string_view entry;  ///< A literal.
    gpu::Texture source;
    gpu::ColorTarget target;
    float weight = 1.0F;
    gpu::Blend blend = gpu::Blend::Off;
};

/// The textures are of the frame's size.
[[nodiscard]] Result<void> run_filter(const Frame& frame, const FilterStep& step);

}  // namespace bulti::renderer
