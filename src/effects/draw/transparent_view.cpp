#include "effects/draw/transparent_view.h"

#include <algorithm>

namespace bulti::effects {
namespace {

bool has_blended_sprites(const CompiledLook& look) {
    return look.sprites && look.blend != BlendMode::Opaque && !look.distorts();
}

bool has_quads_that_hide(const ShownPool& pool) {
    const CompiledLook& look = pool.emitter->compiled->look;
    return look.blend != BlendMode::Additive && (look.strips || has_blended_sprites(look));
}

}  // namespace

void TransparentView::classify(std::span<const ShownPool> pools) {
    mesh_pools_.clear();
    sorted_layers_.clear();
    sorted_looks_ = {};
    additive_pools_.clear();
    const bool order_matters = std::ranges::any_of(pools, has_quads_that_hide);
    for (std::span<const ShownPool> rest = pools; !rest.empty();) {
        const LoadedEmitter& emitter = *rest.front().emitter;
        const CompiledLook& look = emitter.compiled->look;
        const auto is_another = [&](const ShownPool& pool) { return pool.emitter != &emitter; };
        const std::span<const ShownPool> own(rest.begin(), std::ranges::find_if(rest, is_another));
        rest = rest.subspan(own.size());
        const auto sort = [&](const LoadedQuads& quads) {
            sorted_looks_.add(quads);
            for (const ShownPool& pool : own) {
                sorted_layers_.push_back({&pool, &quads});
            }
        };
        const auto add_to = [&](std::vector<const ShownPool*>& list) {
            for (const ShownPool& pool : own) {
                list.push_back(&pool);
            }
        };
        if (emitter.strips) {
            sort(*emitter.strips);
        }
        if (emitter.mesh && look.blend != BlendMode::Opaque) {
            add_to(mesh_pools_);
        } else if (!emitter.sprites || !has_blended_sprites(look)) {
            continue;
        } else if (look.blend != BlendMode::Additive || (order_matters && look.sort)) {
            sort(*emitter.sprites);
        } else {
            add_to(additive_pools_);
        }
    }
}

Result<void> TransparentView::prepare(const DrawContext& context, SharedRasterisers& shared) {
    classify(context.shown.pools);
    if (!mesh_pools_.empty()) {
        BULTI_TRY(meshes_.use().prepare(context, mesh_pools_));
    }
    uses_tiles_ = !sorted_layers_.empty() &&
                  TileRasteriser::suits(context, sorted_layers_, sorted_looks_, *shared.screen);
    if (uses_tiles_) {
        BULTI_TRY(shared.tiles.use().rasterise(context, sorted_layers_, sorted_looks_,
                                               shared.screen.use(), tiles_.use()));
    } else if (!sorted_layers_.empty()) {
        BULTI_TRY(quads_.use().prepare(context, sorted_layers_, sorted_looks_));
    }
    return additive_pools_.empty() ? Result<void>()
                                   : additive_.use().prepare(context, additive_pools_);
}

Result<void> TransparentView::draw(const DrawContext& context) const {
    if (!mesh_pools_.empty()) {
        BULTI_TRY((*meshes_).draw(context));
    }
    if (!sorted_layers_.empty()) {
        BULTI_TRY(uses_tiles_ ? (*tiles_).draw(context) : (*quads_).draw(context));
    }
    return additive_pools_.empty() ? Result<void>() : (*additive_).draw(context);
}

void TransparentView::age() {
    meshes_.age();
    quads_.age();
    tiles_.age();
    additive_.age();
    (*additive_).age();
}

}  // namespace bulti::effects
