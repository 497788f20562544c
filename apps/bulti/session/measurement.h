// Times frames of 1/60 s, waiting for each.
#pragma once

#include "session/playback.h"

namespace bulti::tool {

struct MeasurementPlan {
    double warmup = 0.0;  ///< Simulated seconds.
    std::uint32_t frames = 1;
    bool draws = true;
};

struct PassTimes {
    std::string_view name;
    std::uint32_t depth = 0;
    std::vector<double> milliseconds;  ///< For each frame, the sum of its scopes of this name.
};

struct Measurement {
    double warmup = 0.0;
    std::vector<double> frame_milliseconds;
    std::vector<double> record_milliseconds;  ///< The CPU's share of each, up to submission.
    std::vector<PassTimes> passes;            ///< In the order first recorded.
    gpu::CommandCounts counts;                ///< Of the last frame.
    effects::Statistics statistics;
    gpu::MemoryUse memory;
    std::uint64_t pipelines = 0;
    gpu::DeviceInfo device;
    gpu::Texture picture;  ///< Of the last frame. The playback owns it.
};

[[nodiscard]] Result<Measurement> measure_frames(Playback& playback, const MeasurementPlan& plan);

/// Of milliseconds, to the nanosecond.
[[nodiscard]] double median(std::vector<double> values);

}  // namespace bulti::tool
