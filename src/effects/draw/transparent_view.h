// The transparent particles of one view. Meshes come first, emitter by emitter. Then one sort
// orders all sprites and strips that can hide or be hidden. Light that needs no order comes last.
#pragma once

#include "effects/draw/light_rasteriser.h"
#include "effects/draw/meshes.h"
#include "effects/draw/sorted_quads.h"
#include "effects/draw/tile_rasteriser.h"

namespace bulti::effects {

/// Copies of sprites' textures in other forms, which all views share.
struct SpriteTextures {
    SpriteAtlas atlas;
    SpriteStamps stamps;
};

class TransparentView {
public:
    /// `pools` must stay as they are until draw().
    [[nodiscard]] Result<void> prepare(const DrawContext& context, SpriteTextures& textures,
                                       std::span<const ShownPool> pools);
    [[nodiscard]] Result<void> draw(const DrawContext& context) const;

private:
    void classify(std::span<const ShownPool> pools);
    [[nodiscard]] Result<void> prepare_sorted(const DrawContext& context, SpriteAtlas& atlas);

    std::vector<const ShownPool*> blended_meshes_;
    std::vector<const ShownPool*> additive_meshes_;
    std::vector<QuadLayer> sorted_;
    std::vector<QuadLayer> unsorted_;
    std::vector<const ShownPool*> plain_additive_;  ///< Also in `unsorted_`.

    std::vector<SortedMeshes> mesh_sorts_;
    std::vector<SortedQuads> sorts_;
    std::size_t sorts_in_use_ = 0;
    TileRasteriser tiles_;
    bool uses_tiles_ = false;
    LightRasteriser light_;
    bool uses_light_ = false;
};

}  // namespace bulti::effects
