// The particles that are drawn with no prepare(): opaque ones, and those that distort. A host draws
// them inside its own passes, where nothing can be dispatched, so simulate() gathers their records.
#pragma once

#include "effects/draw/record_list.h"

namespace bulti::effects {

class UnpreparedParticles {
public:
    /// If it fails for want of memory, the draws of this frame give that error.
    void gather(const PassContext& context);
    /// Once a frame.
    void age() { records_.age(); }
    [[nodiscard]] bool is_empty() const { return gathered_ && (*records_).chunks().empty(); }
    [[nodiscard]] bool has_distortion() const;
    [[nodiscard]] RecordList& records() { return *records_; }

    [[nodiscard]] Result<void> draw_opaque(const DrawContext& context, OpaquePass pass) const;
    [[nodiscard]] Result<void> draw_distortion(const DrawContext& context) const;

private:
    [[nodiscard]] Result<void> draw_sprites(const DrawContext& context, DrawKind kind) const;

    FreedWhenIdle<RecordList> records_;
    Result<void> gathered_;
};

}  // namespace bulti::effects
