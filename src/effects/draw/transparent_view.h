// The transparent particles of one view: sorted ones first, then additive ones over them.
#pragma once

#include "effects/draw/compute_rasteriser.h"
#include "effects/draw/sorted_sprites.h"

namespace bulti::effects {

class TransparentView {
public:
    /// `pools` must stay as they are until draw().
    [[nodiscard]] Result<void> prepare(const DrawContext& context,
                                       std::span<const ShownPool> pools);
    [[nodiscard]] Result<void> draw(const DrawContext& context) const;

private:
    std::vector<const ShownPool*> sorted_pools_;
    std::vector<const ShownPool*> additive_pools_;
    std::vector<SortedSprites> sorts_;
    std::size_t sorts_in_use_ = 0;
    ComputeRasteriser rasteriser_;
    bool uses_rasteriser_ = false;
};

}  // namespace bulti::effects
