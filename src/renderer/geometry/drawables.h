// All that a view can draw: surfaces and particles.
#pragma once

#include "effects/effect_system.h"
#include "renderer/geometry/draw_list.h"

namespace bulti::renderer {

struct Drawables {
    const DrawList& surfaces;
    effects::EffectSystem& effects;
    effects::Needs needs;
    effects::DrawMethod method = effects::DrawMethod::Auto;
    Bounds particle_bounds;  ///< About where they go.

    [[nodiscard]] Bounds bounds() const {
        Bounds both = surfaces.bounds;
        both.include(particle_bounds);
        return both;
    }

    /// What may cast or take a shadow. A user's shader is taken to move geometry by up to `reach`.
    [[nodiscard]] Bounds shadow_bounds(float reach) const {
        const Bounds still = bounds();
        return surfaces.has_moved_geometry() ? Bounds{still.low - reach, still.high + reach}
                                             : still;
    }

    /// `depth` is the pass's depth buffer, if particles may read it.
    [[nodiscard]] effects::View particle_view(const FrameView& view,
                                              const gpu::TargetLayout& targets,
                                              gpu::Texture depth = {}) const {
        return {.view_from_world = view.constants.view_from_world,
                .clip_from_view = view.constants.clip_from_view,
                .reversed_depth = true,
                .viewport = view.viewport,
                .targets = targets,
                .depth = depth,
                .method = method};
    }
};

}  // namespace bulti::renderer
