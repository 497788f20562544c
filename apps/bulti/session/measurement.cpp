#include "session/measurement.h"

#include "cli/progress.h"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace bulti::tool {
namespace {

constexpr effects::Flicks kFrameLength = effects::kFlicksPerSecond / 60;

void add_timings(std::span<const gpu::ScopeTiming> timings, std::uint32_t frame,
                 std::uint32_t frame_count, std::vector<PassTimes>& passes) {
    for (const gpu::ScopeTiming& timing : timings) {
        auto pass = std::ranges::find(passes, timing.name, &PassTimes::name);
        if (pass == passes.end()) {
            pass =
                passes.insert(pass, {timing.name, timing.depth, std::vector<double>(frame_count)});
        }
        pass->milliseconds[frame] += timing.milliseconds;
    }
}

}  // namespace

Result<Measurement> measure_frames(Playback& playback, const MeasurementPlan& plan) {
    using Clock = std::chrono::steady_clock;
    using Milliseconds = std::chrono::duration<double, std::milli>;
    Measurement result{.warmup = plan.warmup};
    Clock::time_point recorded;
    const renderer::Recording record = [&](gpu::CommandList& commands) -> Result<void> {
        if (plan.draws) {
            BULTI_TRY_ASSIGN(result.picture, playback.draw(commands));
        }
        result.counts = commands.counts();
        recorded = Clock::now();
        return {};
    };
    // The warm-up ends with whole frames, which build the pipelines and grow the buffers.
    constexpr effects::Flicks kWarmFrames = 3;
    const effects::Flicks start = effects::flicks_from_seconds(result.warmup);
    for (effects::Flicks left = kWarmFrames; left > 0; --left) {
        BULTI_TRY(playback.seek(std::max(start - left * kFrameLength, playback.now())));
        BULTI_TRY(playback.frame(std::max<effects::Flicks>(start - (left - 1) * kFrameLength, 0),
                                 record));
        BULTI_TRY(playback.finish());
    }

    Progress progress("Timing");
    for (std::uint32_t frame = 0; frame < plan.frames; ++frame) {
        const Clock::time_point before = Clock::now();
        BULTI_TRY(playback.frame(playback.now() + kFrameLength, record));
        BULTI_TRY(playback.finish());
        result.frame_milliseconds.push_back(Milliseconds(Clock::now() - before).count());
        result.record_milliseconds.push_back(Milliseconds(recorded - before).count());
        add_timings(playback.context().timings(), frame, plan.frames, result.passes);
        progress.update((frame + 1.0) / plan.frames);
    }
    result.statistics = playback.effects().statistics();
    result.memory = playback.context().device().memory_use();
    result.pipelines = playback.context().device().creation_counts().pipelines;
    result.device = playback.context().device().info();
    return result;
}

double median(std::vector<double> values) {
    constexpr double kNanosecondsPerMillisecond = 1e6;
    std::ranges::sort(values);
    const double middle = (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2.0;
    return std::round(middle * kNanosecondsPerMillisecond) / kNanosecondsPerMillisecond;
}

}  // namespace bulti::tool
