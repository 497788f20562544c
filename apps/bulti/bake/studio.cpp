#include "bake/studio.h"

#include "cli/progress.h"
#include "scene/camera.h"

#include <algorithm>
#include <tuple>

namespace bulti::tool {
namespace {

using effects::ParticleRecord;

class Projector {
public:
    Projector(const Camera& camera, const glm::vec2& size)
        : size_(size),
          projection_(clip_from_view(camera, size.x / size.y)),
          clip_from_world_(projection_ * view_from_world(camera)) {}

    [[nodiscard]] Spot operator()(const ParticleRecord& particle) const {
        const glm::vec4 clip = clip_from_world_ * glm::vec4(particle.position, 1.0F);
        if (clip.w <= 0.0F) {
            return {};
        }
        const glm::vec4& color = particle.color;
        return {.place = (glm::vec2(0.5F, -0.5F) * glm::vec2(clip) / clip.w + 0.5F) * size_,
                .radius = 0.25F * particle.size * projection_[1][1] * size_.y / clip.w,
                .strength = color.a * std::max({color.r, color.g, color.b, 1.0F})};
    }

private:
    glm::vec2 size_;
    glm::mat4 projection_;
    glm::mat4 clip_from_world_;
};

/// Both lists are in order of emitter, firing and id. A particle that is in only one of them is
/// carried on by its velocity.
std::vector<SpotMove> moves_between(const Particles& before, const Particles& after, float interval,
                                    const Projector& project) {
    const auto key = [](const ParticleRecord& particle) {
        return std::tie(particle.emitter, particle.firing, particle.id);
    };
    const auto carried = [&project](ParticleRecord particle, float seconds) {
        particle.position += seconds * particle.velocity;
        return project(particle);
    };
    std::vector<SpotMove> moves;
    auto early = before.begin();
    auto late = after.begin();
    while (early != before.end() || late != after.end()) {
        if (late == after.end() || (early != before.end() && key(*early) < key(*late))) {
            moves.push_back({project(*early), carried(*early, interval)});
            ++early;
        } else if (early == before.end() || key(*late) < key(*early)) {
            moves.push_back({carried(*late, -interval), project(*late)});
            ++late;
        } else {
            moves.push_back({project(*early), project(*late)});
            ++early;
            ++late;
        }
    }
    return moves;
}

void set_emitting(Scene& scene, bool emitting) {
    for (const PlacedObject& placed : scene.objects()) {
        if (auto* system = scene.get<ParticleSystem>(placed.object)) {
            system->emitting = emitting;
        }
    }
}

}  // namespace

void Studio::set_up(Camera camera, glm::uvec2 size, std::uint32_t samples) const {
    // Objects stay in the scene, since they may carry effects, stop particles or give birth to
    // them.
    camera.layers = {"particles"};
    camera.viewport.reset();
    camera.scissor.reset();
    playback.drawing().camera = std::move(camera);
    playback.drawing().size = size;
    playback.scene().settings.samples = samples;
}

Result<void> Studio::walk(std::string_view label, std::uint32_t steps,
                          const std::function<Result<void>(std::uint32_t step)>& visit) const {
    set_emitting(playback.scene(), true);
    BULTI_TRY(playback.seek(effects::flicks_from_seconds(schedule.start)));
    // Just within the tick, so that the next has not begun.
    const effects::Flicks last_birth = effects::flicks_from_seconds(schedule.births_end) - 1;
    Progress progress(label);
    for (std::uint32_t step = 0; step < steps; ++step) {
        const effects::Flicks time = effects::flicks_from_seconds(schedule.seconds_at(step));
        if (schedule.loop && playback.now() < last_birth && time >= last_birth) {
            BULTI_TRY(playback.frame(last_birth));
            set_emitting(playback.scene(), false);
        }
        BULTI_TRY(playback.frame(time));
        BULTI_TRY(visit(step));
        progress.update((step + 1.0) / steps);
    }
    return {};
}

Result<std::vector<Particles>> Studio::particles() const {
    std::vector<Particles> systems;
    for (const PlacedObject& placed : playback.scene().objects()) {
        if (const effects::Instance instance = playback.instance_of(placed.object)) {
            BULTI_TRY_ASSIGN(systems.emplace_back(), read_particles(playback, instance));
        }
    }
    return systems;
}

Result<Footage> film(const Studio& studio, const Camera& camera, std::uint32_t samples,
                     bool with_motion) {
    const SheetLayout& layout = studio.layout;
    const Schedule& schedule = studio.schedule;
    Footage footage{.sheet = Image::blank(layout.size().x, layout.size().y, Encoding::Float32)};
    std::optional<MotionGatherer> motion;
    if (with_motion) {
        motion.emplace(layout);
    }
    const Projector project(camera, layout.frame_size);
    std::vector<Particles> before;
    const auto visit = [&](std::uint32_t step) -> Result<void> {
        const bool shown = step < schedule.steps();
        if (shown) {
            BULTI_TRY_ASSIGN(const Image picture, capture(studio.playback, studio.playback.now()));
            lay_under(footage.sheet, layout, step % schedule.frames, picture);
        }
        if (!motion) {
            return {};
        }
        BULTI_TRY_ASSIGN(std::vector<Particles> now, studio.particles());
        for (std::size_t system = 0; system < before.size(); ++system) {
            const std::vector<SpotMove> moves = moves_between(
                before[system], now[system], static_cast<float>(schedule.interval()), project);
            motion->add((step - 1) % schedule.frames, moves);
            if (shown) {
                motion->add(step % schedule.frames, moves);
            }
        }
        before = std::move(now);
        return {};
    };
    studio.set_up(camera, layout.frame_size, samples);
    // One more step shows where the last frame's particles go.
    BULTI_TRY(studio.walk("Baking", schedule.steps() + 1, visit));
    if (motion) {
        footage.motion = motion->finish();
    }
    return footage;
}

}  // namespace bulti::tool
