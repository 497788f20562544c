#include "doctor/player.h"

#include <algorithm>

namespace bulti::doctor {

Result<void> Player::start(const EffectDesc& desc, const effects::PlayOptions& options) {
    BULTI_TRY_ASSIGN(const effects::Effect effect, system_.load(desc));
    BULTI_TRY_ASSIGN(instance_, system_.play(effect, options));
    return {};
}

Result<Particles> Player::run_to(double seconds, effects::Flicks fps) {
    const effects::Flicks end = effects::flicks_from_seconds(seconds);
    do {
        const effects::Flicks elapsed = std::min(effects::kFlicksPerSecond / fps, end - now_);
        now_ += elapsed;
        system_.advance(elapsed);
        BULTI_TRY(twin::run_frame(
            context_, [this](gpu::CommandList& commands) { return system_.simulate(commands); }));
    } while (now_ < end || system_.is_catching_up());
    return twin::read_particles(context_, system_, instance_);
}

}  // namespace bulti::doctor
