// The transparent particles of one view. Meshes come first, emitter by emitter. Then one sort
// orders all sprites and strips that can hide or be hidden. Light that needs no order comes last.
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
    [[nodiscard]] Result<void> prepare(const DrawContext& context, SharedRasterisers& shared);
    [[nodiscard]] Result<void> draw(const DrawContext& context) const;
    /// Once a frame.
    void age();

private:
    void classify(std::span<const ShownPool> pools);

    std::vector<const ShownPool*> mesh_pools_;
    std::vector<QuadLayer> sorted_layers_;
    LookSet sorted_looks_;
    std::vector<const ShownPool*> additive_pools_;
    bool uses_tiles_ = false;

    FreedWhenIdle<BlendedMeshes> meshes_;
    FreedWhenIdle<SortedQuads> quads_;
    FreedWhenIdle<ShadedTiles> tiles_;
    FreedWhenIdle<AdditiveSprites> additive_;
};

}  // namespace bulti::effects
