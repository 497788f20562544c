#pragma once

#include <cmath>
#include <cstdint>

namespace bulti::effects {

/// Time in 1/705,600,000 s. Every common frame rate divides it, so sums of frames do not drift.
using Flicks = std::int64_t;
constexpr Flicks kFlicksPerSecond = 705'600'000;

[[nodiscard]] inline Flicks flicks_from_seconds(double seconds) {
    return std::llround(seconds * static_cast<double>(kFlicksPerSecond));
}

[[nodiscard]] inline double seconds_from_flicks(Flicks flicks) {
    return static_cast<double>(flicks) / static_cast<double>(kFlicksPerSecond);
}

}  // namespace bulti::effects
