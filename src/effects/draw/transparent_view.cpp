#include "effects/draw/transparent_view.h"

#include "effects/draw/sort/layers.h"

#include <algorithm>

namespace bulti::effects {

void TransparentView::classify(std::span<const ShownPool> pools, bool order_matters) {
    sorted_.clear();
    sorted_looks_ = {};
    additive_pools_.clear();
    additive_faces_.clear();
    for (std::span<const ShownPool> rest = pools; !rest.empty();) {
        const LoadedEmitter& emitter = *rest.front().emitter;
        const auto is_another = [&](const ShownPool& pool) { return pool.emitter != &emitter; };
        const std::span<const ShownPool> own(rest.begin(), std::ranges::find_if(rest, is_another));
        rest = rest.subspan(own.size());
        const auto add_to = [&](std::vector<PoolQuads>& list, const LoadedQuads& quads) {
            for (const ShownPool& pool : own) {
                list.push_back({&pool, &quads});
            }
        };
        const auto sort = [&](const LoadedQuads& quads) {
            sorted_looks_.add(quads);
            add_to(sorted_, quads);
        };
        if (emitter.strips) {
            sort(*emitter.strips);
        }
        const std::optional<LoadedQuads>& body = emitter.sprites ? emitter.sprites : emitter.faces;
        if (!body || emitter.drawing < Drawing::Blended) {
            continue;
        }
        if (emitter.drawing == Drawing::Blended ||
            (order_matters && emitter.drawing == Drawing::SortedAdditive)) {
            sort(*body);
        } else if (emitter.faces) {
            add_to(additive_faces_, *body);
        } else {
            for (const ShownPool& pool : own) {
                additive_pools_.push_back(&pool);
            }
        }
    }
}

Result<void> TransparentView::prepare(const DrawContext& context,
                                      std::span<const SeeThrough> objects,
                                      SharedRasterisers& shared) {
    const bool order_matters =
        std::ranges::any_of(context.shown.pools,
                            [](const ShownPool& pool) { return pool.emitter->hides; }) ||
        std::ranges::any_of(objects, &SeeThrough::hides);
    classify(context.shown.pools, order_matters);
    objects_ = objects.size();
    make_dividers(context.view, order_matters && !sorted_.empty() ? objects : objects.first(0),
                  dividers_);
    uses_tiles_ = !sorted_.empty() && dividers_.empty() &&
                  TileRasteriser::suits(context, sorted_, sorted_looks_, *shared.screen);
    if (uses_tiles_) {
        BULTI_TRY(shared.tiles.use().rasterise(context, sorted_, sorted_looks_, shared.screen.use(),
                                               tiles_.use()));
    } else if (!sorted_.empty()) {
        BULTI_TRY(quads_.use().prepare(context, sorted_, sorted_looks_, dividers_));
    }
    if (!additive_faces_.empty()) {
        BULTI_TRY(meshes_.use().prepare(context, additive_faces_));
    }
    return additive_pools_.empty() ? Result<void>()
                                   : additive_.use().prepare(context, additive_pools_);
}

Result<void> TransparentView::draw(const DrawContext& context,
                                   const SeeThroughDrawer& draw_objects) const {
    const auto last_layer = static_cast<std::uint32_t>(dividers_.size());
    for (std::uint32_t layer = 0; layer < last_layer; ++layer) {
        const std::size_t first = first_object_of(layer, objects_);
        BULTI_TRY((*quads_).draw(context, layer));
        BULTI_TRY(draw_objects(first, first_object_of(layer + 1, objects_) - first));
    }
    if (dividers_.empty() && objects_ > 0) {
        BULTI_TRY(draw_objects(0, objects_));
    }
    if (!sorted_.empty()) {
        BULTI_TRY(uses_tiles_ ? (*tiles_).draw(context) : (*quads_).draw(context, last_layer));
    }
    if (!additive_faces_.empty()) {
        BULTI_TRY((*meshes_).draw(context));
    }
    return additive_pools_.empty() ? Result<void>() : (*additive_).draw(context);
}

void TransparentView::age() {
    quads_.age();
    tiles_.age();
    meshes_.age();
    additive_.age();
    (*additive_).age();
}

}  // namespace bulti::effects
