// Mesh particles, with one instanced draw for each emitter.
#pragma once

#include "effects/draw/record_list.h"

namespace bulti::effects {

[[nodiscard]] Result<void> draw_opaque_meshes(const DrawContext& context, DrawKind kind,
                                              const RecordChunk& chunk, const RecordSpan& span);

/// The items of the list of `meshes` are whole meshes. `bindings` has the view's, and the records.
[[nodiscard]] Result<void> draw_blended_meshes(const DrawContext& context, const RecordSpan& span,
                                               const QuadDraw& meshes, gpu::Bindings& bindings);

/// Those that need no order.
class AdditiveMeshes {
public:
    /// Each pool has faces.
    [[nodiscard]] Result<void> prepare(const DrawContext& context,
                                       std::span<const PoolQuads> pools);
    [[nodiscard]] Result<void> draw(const DrawContext& context) const;

private:
    RecordList records_;
};

}  // namespace bulti::effects
