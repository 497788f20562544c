// The part of baking that needs a device: finding a camera, and drawing the frames.
#pragma once

#include "bake/motion.h"
#include "bake/schedule.h"
#include "output/capture.h"

namespace bulti::tool {

struct Studio {
    SceneDesc scene;  ///< With nothing to draw but its particles, on a clear background.
    PlaybackOptions options;
    Schedule schedule;
    SheetLayout layout;

    /// Plays the scene through `camera`, and calls `visit` for each step of the schedule and for
    /// the one after. The playback is not yet past the opening of that step's shutter.
    using Visitor =
        std::function<Result<void>(Playback&, std::uint32_t step, effects::Flicks time)>;
    [[nodiscard]] Result<void> walk(std::string_view label, const CameraDesc& camera,
                                    glm::uvec2 size, const Visitor& visit) const;
};

/// An orthographic camera that looks the same way as `aim`, with all that ever shows just inside
/// the frames' margin.
[[nodiscard]] Result<CameraDesc> frame_effect(const Studio& studio, const CameraDesc& aim);

struct Footage {
    Image sheet;  ///< Linear light with premultiplied alpha.
    std::optional<MotionSheet> motion;
};

[[nodiscard]] Result<Footage> film(const Studio& studio, const CameraDesc& camera,
                                   const Sampling& sampling, bool with_motion);

}  // namespace bulti::tool
