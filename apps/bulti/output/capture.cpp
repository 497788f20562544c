#include "output/capture.h"

#include "renderer/stepping.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace bulti::tool {
namespace {

/// The renderer's own samples go across the pixel from left to right. Taken in that order over
/// time, they would lengthen the blur of what moves one way and shorten it the other.
renderer::Sample shuffled_sample(std::uint32_t index, std::uint32_t count) {
    auto stride = static_cast<std::uint32_t>(std::lround(count * (std::numbers::sqrt2 - 1.0)));
    while (std::gcd(stride, count) != 1) {
        ++stride;
    }
    return {index, count, renderer::Sample::spread(index * stride % count, count).offset};
}

effects::Flicks shifted(effects::Flicks time, double seconds) {
    return std::max<effects::Flicks>(time + effects::flicks_from_seconds(seconds), 0);
}

}  // namespace

effects::Flicks shutter_opening(effects::Flicks time, double shutter) {
    return shifted(time, -0.5 * shutter);
}

Result<Image> capture(Playback& playback, effects::Flicks time, double shutter) {
    gpu::Texture picture;
    const auto draw = [&](gpu::CommandList& commands) -> Result<void> {
        BULTI_TRY_ASSIGN(picture, playback.draw(commands));
        return {};
    };
    // A submission for each sample, so that none is long enough for a driver to reset the GPU.
    renderer::RenderOptions& drawing = playback.drawing();
    const std::uint32_t count = renderer::sample_count(playback.scene().settings, drawing.target);
    for (std::uint32_t index = 0; index < count; ++index) {
        drawing.sample = shuffled_sample(index, count);
        BULTI_TRY(playback.frame(shifted(time, shutter * ((index + 0.5) / count - 0.5)), draw));
    }
    drawing.sample.reset();
    BULTI_TRY_ASSIGN(Image image, renderer::read_picture(playback.context(), picture));
    BULTI_TRY(playback.finish());
    return image;
}

Result<Particles> read_particles(Playback& playback, effects::Instance instance) {
    std::shared_ptr<effects::Snapshot> snapshot;
    const auto take_snapshot = [&](gpu::CommandList& commands) -> Result<void> {
        BULTI_TRY_ASSIGN(snapshot, playback.effects().take_snapshot(commands, instance));
        return {};
    };
    BULTI_TRY(playback.frame(playback.now(), take_snapshot));
    BULTI_TRY(playback.finish());
    return playback.effects().read(*snapshot);
}

}  // namespace bulti::tool
