// One moment of a playback, in main memory: its picture, or its particles.
#pragma once

#include "session/playback.h"

namespace bulti::tool {

/// The earliest moment that a picture of `time` can show.
[[nodiscard]] effects::Flicks shutter_opening(effects::Flicks time, double shutter);

/// The scene's samples are spread over `shutter` seconds, centred on `time`. The playback must not
/// be past shutter_opening().
[[nodiscard]] Result<Image> capture(Playback& playback, effects::Flicks time, double shutter = 0.0);

using Particles = std::vector<effects::ParticleRecord>;

/// Those of one instance, as they are now, in order of emitter, firing and id.
[[nodiscard]] Result<Particles> read_particles(Playback& playback, effects::Instance instance);

}  // namespace bulti::tool
