// The transparent particles of one view. One sort orders all that can hide or be hidden, among the
// caller's see-through objects. Light that needs no order comes last.
#pragma once

#include "effects/draw/additive_sprites.h"
#include "effects/draw/meshes.h"
#include "effects/draw/tiles/tile_rasteriser.h"

namespace bulti::effects {

/// What all views use, each in its turn.
struct SharedRasterisers {
    FreedWhenIdle<TileRasteriser> tiles;
    FreedWhenIdle<ScreenSprites> screen;
};

class TransparentView {
public:
    /// The shown pools must stay as they are until draw().
    [[nodiscard]] Result<void> prepare(const DrawContext& context,
                                       std::span<const SeeThrough> objects,
                                       SharedRasterisers& shared);
    [[nodiscard]] Result<void> draw(const DrawContext& context,
                                    const SeeThroughDrawer& draw_objects) const;
    /// Once a frame.
    void age();

private:
    void classify(std::span<const ShownPool> pools, bool order_matters);

    std::vector<PoolQuads> sorted_;
    LookSet sorted_looks_;
    std::vector<const ShownPool*> additive_pools_;
    std::vector<PoolQuads> additive_faces_;
    std::size_t objects_ = 0;
    std::vector<hlsl::Divider> dividers_;  ///< None if the objects can all come first.
    bool uses_tiles_ = false;

    FreedWhenIdle<SortedQuads> quads_;
    FreedWhenIdle<ShadedTiles> tiles_;
    FreedWhenIdle<AdditiveMeshes> meshes_;
    FreedWhenIdle<AdditiveSprites> additive_;
};

}  // namespace bulti::effects
