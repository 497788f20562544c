// One moment of a playback, in main memory: its picture, or its particles.
#pragma once

#include "playback.h"

namespace bulti::tool {

struct Sampling {
    std::uint32_t count = 1;
    double shutter = 0.0;  ///< Seconds, centred on the picture's time.
};

/// The earliest moment that a picture of `time` can show.
[[nodiscard]] effects::Flicks shutter_opening(effects::Flicks time, const Sampling& sampling);

/// The playback must not be past shutter_opening().
[[nodiscard]] Result<Image> capture(Playback& playback, effects::Flicks time,
                                    const Sampling& sampling);

using Particles = std::vector<effects::ParticleRecord>;

/// In order of emitter, firing and id. `time` is not in the past.
[[nodiscard]] Result<Particles> particles_at(Playback& playback, effects::Flicks time);

}  // namespace bulti::tool
