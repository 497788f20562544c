// A dispatch with a turn for each item of a list.
#pragma once

#include "effects/draw/draw_context.h"
#include "effects/draw/sort/types.h"

namespace bulti::effects {

/// It sets `constants.per_thread`.
[[nodiscard]] Result<void> dispatch_over_items(const PassContext& context, ShaderVariant kernel,
                                               hlsl::ItemConstants constants,
                                               gpu::Bindings& bindings);

}  // namespace bulti::effects
