// Draws only the depth of what is opaque: for shadows, and for particles to collide with.
#pragma once

#include "renderer/geometry/drawables.h"

namespace bulti::renderer {

/// Clears a layer of `maps` for each view, from `first_layer` on, and draws what casts shadows.
[[nodiscard]] Result<void> draw_shadow_maps(const Frame& frame, const Drawables& drawables,
                                            std::span<const FrameView> views, gpu::Texture maps,
                                            std::uint32_t first_layer);

/// Clears `depth`, and draws surfaces but no particles.
[[nodiscard]] Result<void> draw_depth(const Frame& frame, const DrawList& surfaces,
                                      const FrameView& view, gpu::Texture depth);

}  // namespace bulti::renderer
