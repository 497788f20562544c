// Sprites and strips of any emitters, sorted together from back to front and drawn in one call.
#pragma once

#include "effects/draw/record_list.h"
#include "effects/draw/sort/radix_sort.h"

namespace bulti::effects {

/// One kind of a pool's quads.
struct QuadLayer {
    const ShownPool* pool = nullptr;
    const LoadedQuads* quads = nullptr;
};

class SortedQuads {
public:
    [[nodiscard]] Result<void> prepare(const DrawContext& context,
                                       std::span<const QuadLayer> layers, const LookSet& looks);
    [[nodiscard]] Result<void> draw(const DrawContext& context) const;

private:
    RecordList records_;
    std::vector<RadixSort> sorts_;  ///< For each chunk of records. They do not interleave.
    LookSet looks_;
};

}  // namespace bulti::effects
