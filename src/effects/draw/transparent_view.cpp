#include "effects/draw/transparent_view.h"

namespace bulti::effects {

Result<void> TransparentView::prepare(const DrawContext& context,
                                      std::span<const ShownPool> pools) {
    sorted_pools_.clear();
    additive_pools_.clear();
    for (const ShownPool& pool : pools) {
        if (pool.blend == BlendMode::Additive) {
            additive_pools_.push_back(&pool);
        } else if (pool.blend != BlendMode::Opaque) {
            sorted_pools_.push_back(&pool);
        }
    }

    sorts_in_use_ = 0;
    for (std::span<const ShownPool* const> rest = sorted_pools_; !rest.empty(); ++sorts_in_use_) {
        const gpu::Scope scope(context.commands, "sort particles");
        sorts_.resize(std::max(sorts_.size(), sorts_in_use_ + 1));
        BULTI_TRY_ASSIGN(const std::size_t taken, sorts_[sorts_in_use_].prepare(context, rest));
        rest = rest.subspan(taken);
    }

    uses_rasteriser_ =
        ComputeRasteriser::suits(context.device.info(), context.view, additive_pools_);
    if (uses_rasteriser_) {
        const gpu::Scope scope(context.commands, "rasterise particles");
        BULTI_TRY(rasteriser_.prepare(context, additive_pools_));
    }
    return {};
}

Result<void> TransparentView::draw(const DrawContext& context) const {
    for (std::size_t index = 0; index < sorts_in_use_; ++index) {
        BULTI_TRY(sorts_[index].draw(context));
    }
    if (uses_rasteriser_) {
        return rasteriser_.draw(context, additive_pools_);
    }
    for (const ShownPool* pool : additive_pools_) {
        BULTI_TRY(context.draw_pool(*pool));
    }
    return {};
}

}  // namespace bulti::effects
