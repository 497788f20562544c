// The same effect, played twice at different frame rates, must give the same bytes.
#include "doctor/checks.h"
#include "doctor/clouds.h"
#include "doctor/differences.h"
#include "doctor/player.h"

#include <fmt/format.h>

namespace bulti::doctor {
namespace {

struct Replay {
    Particles particles;
    std::vector<std::byte> pictures;
};

/// Slots are freed and taken again, many depths are tied, and many sums meet in each pixel. Those
/// are what the order of threads could change.
EffectDesc churning_clouds() {
    EffectDesc desc{.emitters = {cloud("smoke", 3000, {0.2F, 0.6F}, 25, BlendMode::Alpha),
                                 cloud("sparks", 3000, {0.2F, 0.6F}, 0, BlendMode::Additive)}};
    for (EmitterDesc& emitter : desc.emitters) {
        emitter.rate = Rate{20000};
        emitter.lifetime = {0.05F, 0.4F};
        emitter.shape.size = glm::vec3(12, 7, 0);
        emitter.speed = {0, 3};
        emitter.sort = emitter.blend == BlendMode::Alpha;
    }
    return desc;
}

Result<Replay> replay_at(const Patient& patient, effects::Flicks fps) {
    Player player(patient);
    BULTI_TRY(player.start(churning_clouds()));
    Replay replay;
    BULTI_TRY_ASSIGN(replay.particles, player.run_to(0.51, fps));
    for (const effects::DrawMethod method :
         {effects::DrawMethod::Quads, effects::DrawMethod::Compute}) {
        BULTI_TRY_ASSIGN(const twin::Drawing drawing, player.draw(cloud_shot(method)));
        replay.pictures.insert(replay.pictures.end(), drawing.image.bytes.begin(),
                               drawing.image.bytes.end());
    }
    return replay;
}

}  // namespace

Result<Finding> check_repeatability(const Patient& patient) {
    BULTI_TRY_ASSIGN(const Replay first, replay_at(patient, 60));
    BULTI_TRY_ASSIGN(const Replay second, replay_at(patient, 24));
    const auto is_blank = [](std::byte byte) { return byte == std::byte{0}; };
    if (first.particles.empty() || std::ranges::all_of(first.pictures, is_blank)) {
        return Finding{.detail = "the device showed no particles to compare"};
    }
    const std::size_t particles =
        count_differences<effects::ParticleRecord>(first.particles, second.particles);
    const std::size_t bytes = count_differences<std::byte>(first.pictures, second.pictures);
    return judged(
        {static_cast<double>(particles + bytes), 0, "differences"},
        fmt::format("{} particles and 2 pictures", first.particles.size()),
        fmt::format("{} particles and {} bytes of the pictures differ", particles, bytes));
}

}  // namespace bulti::doctor
