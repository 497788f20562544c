// How see-through objects divide the sorted particles into layers; see layers.hlsli.
#pragma once

#include "effects/draw/sort/types.h"
#include "effects/draw/view.h"

namespace bulti::effects {

/// Each takes a draw of particles, a turn of a loop for every particle, and room in its key.
constexpr std::size_t kMaxDividers = 255;

/// The objects from this one up to that of the next divider are drawn after layer `divider`.
[[nodiscard]] std::size_t first_object_of(std::size_t divider, std::size_t objects);

/// One for each object. If there are too many, neighbours in their order share one.
void make_dividers(const View& view, std::span<const SeeThrough> objects,
                   std::vector<hlsl::Divider>& dividers);

}  // namespace bulti::effects
