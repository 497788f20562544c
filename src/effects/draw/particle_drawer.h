// Draws the pools of a frame from any number of views.
#pragma once

#include "effects/draw/transparent_view.h"

namespace bulti::effects {

class ParticleDrawer {
public:
    ParticleDrawer(gpu::Device& device, Pipelines& common, const SharedResources& shared)
        : device_(device), common_(common), shared_(shared) {}

    [[nodiscard]] std::span<const ShownPool> pools() const { return pools_; }
    /// Forgets the prepared views, and returns the list of pools to draw, emptied, to be filled.
    [[nodiscard]] std::vector<ShownPool>& replace_pools();
    /// Must be called when a texture that it has drawn with is destroyed.
    void forget_textures() { textures_ = {}; }

    [[nodiscard]] Result<void> draw_opaque(gpu::CommandList& commands, const View& view,
                                           OpaquePass pass);
    [[nodiscard]] Result<void> draw_distortion(gpu::CommandList& commands, const View& view);
    [[nodiscard]] Result<PreparedView> prepare(gpu::CommandList& commands, const View& view);
    [[nodiscard]] Result<void> draw_transparent(gpu::CommandList& commands, PreparedView prepared);
    void release_views();

private:
    struct ViewSlot {
        View view;
        TransparentView transparent;
    };

    [[nodiscard]] Result<DrawContext> context_for(gpu::CommandList& commands, const View& view);

    gpu::Device& device_;
    Pipelines& common_;
    const SharedResources& shared_;
    SpriteTextures textures_;
    std::vector<ShownPool> pools_;
    std::vector<ViewSlot> views_;  ///< A frame's Nth view reuses the buffers of the last frame's.
    std::uint32_t views_in_use_ = 0;
    std::uint32_t generation_ = 1;
};

}  // namespace bulti::effects
