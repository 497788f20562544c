#include "output/capture.h"

#include "gpu/readback.h"

#include <algorithm>

namespace bulti::tool {

effects::Flicks shutter_opening(effects::Flicks time, const Sampling& sampling) {
    return std::max<effects::Flicks>(time - effects::flicks_from_seconds(sampling.shutter / 2.0),
                                     0);
}

Result<Image> capture(Playback& playback, effects::Flicks time, const Sampling& /*sampling*/) {
    gpu::Texture picture;
    BULTI_TRY(playback.frame(time, [&](gpu::CommandList& commands) -> Result<void> {
        BULTI_TRY_ASSIGN(picture, playback.draw(commands));
        return {};
    }));
    BULTI_TRY_ASSIGN(Image image, gpu::read_texture(playback.context(), {picture}));
    BULTI_TRY(playback.finish());
    return image;
}

Result<Particles> particles_at(Playback& playback, effects::Flicks time) {
    std::shared_ptr<effects::Snapshot> snapshot;
    const auto take_snapshot = [&](gpu::CommandList& commands) -> Result<void> {
        BULTI_TRY_ASSIGN(snapshot, playback.effects().take_snapshot(commands, playback.instance()));
        return {};
    };
    BULTI_TRY(playback.frame(time, take_snapshot));
    BULTI_TRY(playback.finish());
    return playback.effects().read(*snapshot);
}

}  // namespace bulti::tool
