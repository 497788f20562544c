// Mesh particles: one instanced draw for each emitter.
#pragma once

#include "effects/draw/record_list.h"
#include "effects/draw/sort/radix_sort.h"

namespace bulti::effects {

/// In the order of their records, or in that of `order`, which is a sort's items.
[[nodiscard]] Result<void> draw_meshes(const DrawContext& context, DrawKind kind,
                                       const RecordChunk& chunk, const RecordSpan& span,
                                       gpu::Buffer order = {});

/// The meshes that are not opaque. Each emitter's go from back to front, unless they are additive.
class BlendedMeshes {
public:
    [[nodiscard]] Result<void> prepare(const DrawContext& context,
                                       std::span<const ShownPool* const> pools);
    [[nodiscard]] Result<void> draw(const DrawContext& context) const;

private:
    [[nodiscard]] Result<void> sort(const DrawContext& context, const RecordChunk& chunk,
                                    RadixSort& sort) const;

    RecordList sorted_;
    RecordList additive_;
    std::vector<RadixSort> sorts_;  ///< For each chunk of `sorted_`.
};

}  // namespace bulti::effects
