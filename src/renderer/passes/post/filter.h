// The full-screen filters of filters.hlsl.
#pragma once

#include "renderer/frame/frame.h"
#include "renderer/frame/frame_view.h"

namespace bulti::renderer {

struct FilterStep {
    std::string_view entry;  ///< A literal.
    gpu::Texture source;
    gpu::ColorTarget target;
    float weight = 1.0F;
    gpu::Blend blend = gpu::Blend::Off;
    const FrameView* view = nullptr;  ///< If set, only its viewport is drawn.
    gpu::Texture shifts;
};

/// The textures are of the frame's size.
[[nodiscard]] Result<void> run_filter(const Frame& frame, const FilterStep& step);

}  // namespace bulti::renderer
