#pragma once

#include <cstdint>

namespace bulti::effects {

/// As of the last frame that the GPU has completed.
struct Statistics {
    std::uint64_t live_particles = 0;
    std::uint64_t dropped_particles = 0;  ///< Births that found no free slot, since loading.

    Statistics& operator+=(const Statistics& other) {
        live_particles += other.live_particles;
        dropped_particles += other.dropped_particles;
        return *this;
    }
};

}  // namespace bulti::effects
