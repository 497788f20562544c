// Sprites that the twin can draw, and a view of them.
#pragma once

#include "twin/harness.h"

namespace bulti::doctor {

/// A still cloud that fills cloud_shot(). Its texture shows any turn or flip, and its colours any
/// wrong order.
[[nodiscard]] EmitterDesc cloud(std::string name, std::uint32_t count, Range<float> size,
                                float rotation, BlendMode blend);

/// The picture is no whole number of tiles, and a wall hides the back of a cloud.
[[nodiscard]] twin::Shot cloud_shot(effects::DrawMethod method);

}  // namespace bulti::doctor
