// Which moments of a scene's effects a sheet shows.
//
// A loop is not a cross-fade, which would show ghosts. Births go on for one turn of the loop and
// then stop, and the turns in which those particles play out are laid under the first. So every
// particle lives its whole life, across the seam.
#pragma once

#include "core/result.h"
#include "scene/scene_desc.h"

namespace bulti::tool {

struct Schedule {
    double start = 0.0;     ///< Seconds.
    double duration = 0.0;  ///< From the first frame to where one after the last would be.
    std::uint32_t frames = 0;
    bool loop = false;
    std::uint32_t turns = 1;
    double births_end = 0.0;  ///< Of a loop: the end of the first turn's last whole tick.

    /// Step `step` goes into frame `step % frames`.
    [[nodiscard]] std::uint32_t steps() const { return frames * turns; }
    [[nodiscard]] double interval() const { return duration / frames; }
    [[nodiscard]] double seconds_at(std::uint32_t step) const {
        return start + duration * step / frames;
    }
};

struct ScheduleChoice {
    std::optional<double> start;
    std::optional<double> duration;
    bool loop = false;
};

/// An effect that ends is shown whole, and any other from when it has settled.
[[nodiscard]] Result<Schedule> plan_schedule(const SceneDesc& scene, const ScheduleChoice& choice,
                                             std::uint32_t frames);

/// Makes steady emitters start at 0 with no particles, so that one turn's births fill the loop.
void prepare_for_loop(SceneDesc& scene);

}  // namespace bulti::tool
