// Finds the depths at which a view has lit particles, so that a light volume can be fine there and
// have nothing between.
#pragma once

#include "effects/draw/record_list.h"

namespace bulti::effects {

class LitDepths {
public:
    /// See EffectSystem::mark_lit_depths().
    [[nodiscard]] Result<void> mark(const DrawContext& context, OpaquePass pass, gpu::Buffer steps);

private:
    RecordList records_;
    WorkList work_;
};

}  // namespace bulti::effects
