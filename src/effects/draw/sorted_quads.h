// Sprites, strips and blended meshes of any emitters, sorted together from back to front. One call
// draws them all, or all that lie between two see-through objects.
#pragma once

#include "effects/draw/sort/quad_numbers.h"

namespace bulti::effects {

class SortedQuads {
public:
    [[nodiscard]] Result<void> prepare(const DrawContext& context, std::span<const PoolQuads> pools,
                                       const LookSet& looks,
                                       std::span<const hlsl::Divider> dividers);
    /// There is a layer before each divider, and one after the last.
    [[nodiscard]] Result<void> draw(const DrawContext& context, std::uint32_t layer) const;

private:
    /// Of one chunk of records. Chunks do not interleave.
    struct Order {
        RadixSort sort;
        QuadNumbers numbers;
        ScratchArray<hlsl::ListArguments> layers{"layers of quads"};
        QuadDraw draw;
        bool is_one_mesh = false;  ///< It is then drawn in instances, which share their vertices.
    };

    [[nodiscard]] static Result<void> put_in_order(const DrawContext& context,
                                                   const RecordChunk& chunk,
                                                   std::span<const hlsl::Divider> dividers,
                                                   Order& order);

    RecordList records_;
    std::vector<Order> orders_;
};

}  // namespace bulti::effects
