// The part of baking that needs a device: finding a camera, and drawing the frames.
#pragma once

#include "bake/motion.h"
#include "bake/schedule.h"
#include "output/capture.h"

namespace bulti::tool {

struct Studio {
    Playback& playback;  ///< With a clear background.
    Schedule schedule;
    SheetLayout layout;

    /// From now on, pictures show just the particles, through `camera`.
    void set_up(Camera camera, glm::uvec2 size, std::uint32_t samples) const;

    /// Plays the scene from its start, and calls `visit` at each of the schedule's first `steps`.
    [[nodiscard]] Result<void> walk(
        std::string_view label, std::uint32_t steps,
        const std::function<Result<void>(std::uint32_t step)>& visit) const;

    /// Those of each particle system, as they are now.
    [[nodiscard]] Result<std::vector<Particles>> particles() const;
};

/// An orthographic camera that looks the same way as `aim`, with all that ever shows just inside
/// the frames' margin.
[[nodiscard]] Result<Camera> frame_effect(const Studio& studio, const Camera& aim);

struct Footage {
    Image sheet;  ///< Linear light with premultiplied alpha.
    std::optional<MotionSheet> motion;
};

[[nodiscard]] Result<Footage> film(const Studio& studio, const Camera& camera,
                                   std::uint32_t samples, bool with_motion);

}  // namespace bulti::tool
