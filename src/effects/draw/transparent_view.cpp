#include "effects/draw/transparent_view.h"

#include <algorithm>

namespace bulti::effects {
namespace {

bool has_quads_that_hide(const ShownPool& pool) {
    const CompiledLook& look = *pool.look;
    return look.blend != BlendMode::Additive &&
           (look.strips || (look.sprites && look.blend != BlendMode::Opaque));
}

}  // namespace

void TransparentView::classify(std::span<const ShownPool> pools) {
    blended_meshes_.clear();
    additive_meshes_.clear();
    sorted_.clear();
    unsorted_.clear();
    plain_additive_.clear();
    const bool order_matters = std::ranges::any_of(pools, has_quads_that_hide);
    for (const ShownPool& pool : pools) {
        const CompiledLook& look = *pool.look;
        const bool additive = look.blend == BlendMode::Additive;
        if (look.strips) {
            sorted_.push_back({&pool, &*look.strips});
        }
        if (look.blend == BlendMode::Opaque) {
            continue;
        }
        if (look.mesh) {
            (additive ? additive_meshes_ : blended_meshes_).push_back(&pool);
        } else if (look.sprites && (!additive || (order_matters && look.sort))) {
            sorted_.push_back({&pool, &*look.sprites});
        } else if (look.sprites) {
            unsorted_.push_back({&pool, &*look.sprites});
            if (!look.sprites->is_rich()) {
                plain_additive_.push_back(&pool);
            }
        }
    }
}

Result<void> TransparentView::prepare_sorted(const DrawContext& context, SpriteAtlas& atlas) {
    const auto differs = [&](const QuadLayer& layer) {
        return layer.textures() != sorted_.front().textures();
    };
    const auto is_in_atlas = [&](const QuadLayer& layer) {
        return atlas.sheet_of(layer.textures()[0]).has_value();
    };
    const bool suits_tiles = TileRasteriser::suits(context.device.info(), context.view, sorted_);
    if (suits_tiles || std::ranges::any_of(sorted_, differs)) {
        for (const QuadLayer& layer : sorted_) {
            for (const gpu::Texture texture : layer.textures()) {
                atlas.want(context.device, texture);
            }
        }
        BULTI_TRY(atlas.update(context.device, context.commands, context.common));
    }

    sorts_in_use_ = 0;
    uses_tiles_ = suits_tiles && std::ranges::all_of(sorted_, is_in_atlas);
    if (uses_tiles_) {
        return tiles_.prepare(context, atlas, sorted_);
    }
    for (std::span<const QuadLayer> rest = sorted_; !rest.empty(); ++sorts_in_use_) {
        const gpu::Scope scope(context.commands, "sort particles");
        sorts_.resize(std::max(sorts_.size(), sorts_in_use_ + 1));
        BULTI_TRY_ASSIGN(const std::size_t taken,
                         sorts_[sorts_in_use_].prepare(context, atlas, rest));
        rest = rest.subspan(taken);
    }
    return {};
}

Result<void> TransparentView::prepare(const DrawContext& context, SpriteTextures& textures,
                                      std::span<const ShownPool> pools) {
    classify(pools);
    mesh_sorts_.resize(std::max(mesh_sorts_.size(), blended_meshes_.size()));
    for (std::size_t index = 0; index < blended_meshes_.size(); ++index) {
        const gpu::Scope scope(context.commands, "sort particles");
        BULTI_TRY(mesh_sorts_[index].prepare(context, *blended_meshes_[index]));
    }

    BULTI_TRY(prepare_sorted(context, textures.atlas));

    uses_light_ = LightRasteriser::suits(context.device.info(), context.view, plain_additive_);
    if (uses_light_) {
        const gpu::Scope scope(context.commands, "rasterise particles");
        BULTI_TRY(light_.prepare(context, textures.stamps, plain_additive_));
    }
    return {};
}

Result<void> TransparentView::draw(const DrawContext& context) const {
    for (std::size_t index = 0; index < blended_meshes_.size(); ++index) {
        BULTI_TRY(mesh_sorts_[index].draw(context, *blended_meshes_[index]));
    }
    for (const ShownPool* pool : additive_meshes_) {
        BULTI_TRY(draw_meshes(context, *pool, ShaderId::MeshBlended));
    }
    if (uses_tiles_) {
        BULTI_TRY(tiles_.draw(context));
    }
    for (std::size_t index = 0; index < sorts_in_use_; ++index) {
        BULTI_TRY(sorts_[index].draw(context));
    }
    for (const QuadLayer& layer : unsorted_) {
        if (!uses_light_ || layer.quads->is_rich()) {
            BULTI_TRY(context.draw_pool(*layer.pool, *layer.quads, ShaderId::Blended));
        }
    }
    return uses_light_ ? light_.draw(context, plain_additive_) : Result<void>();
}

}  // namespace bulti::effects
