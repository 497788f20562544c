// Parts of the effects that the twin's tests play. Their numbers are uneven, so that no birth,
// death or hit falls exactly on the end of a tick.
#pragma once

#include "effects/stage.h"

namespace bulti::testing::twin {

/// Some tens of particles that rise from a small ball and fall back.
[[nodiscard]] EmitterDesc fountain(std::string name);

/// Short-lived, with no births of its own.
[[nodiscard]] EmitterDesc spark(std::string name);

/// With a wait, two corners and a teleport.
[[nodiscard]] std::vector<PathKey> winding_path();

/// 3 by 2 by 4 cells, of numbers that a half holds exactly.
[[nodiscard]] VectorField small_field();

[[nodiscard]] HeightMap low_hills();

template <typename Value>
[[nodiscard]] Varying<Value> curve(const Range<Value>& first, const Range<Value>& last) {
    return Varying<Value>::over_life({{0.1F, first}, {0.85F, last}});
}

}  // namespace bulti::testing::twin
