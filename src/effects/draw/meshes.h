// Mesh particles: one instanced draw for each emitter.
#pragma once

#include "effects/draw/draw_context.h"
#include "effects/draw/radix_sort.h"

namespace bulti::effects {

/// In the order of their slots.
[[nodiscard]] Result<void> draw_meshes(const DrawContext& context, const ShownPool& pool,
                                       ShaderId pixel);

/// The meshes of one pool, from back to front.
class SortedMeshes {
public:
    [[nodiscard]] Result<void> prepare(const DrawContext& context, const ShownPool& pool);
    [[nodiscard]] Result<void> draw(const DrawContext& context, const ShownPool& pool) const;

private:
    std::uint32_t capacity_ = 0;
    RadixSort sort_;
    OwnedBuffer arguments_;
};

}  // namespace bulti::effects
