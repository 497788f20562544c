// Frames an effect by what it draws. The particles' places give a wide view, and small pictures
// through that show how far textures, stretched sprites, trails and meshes really reach.
#include "bake/studio.h"
#include "scene/camera.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::tool {
namespace {

constexpr std::uint32_t kProbeSize = 128;
constexpr float kFaintest = 1.0F / 255.0F;

/// All in the view space of the camera that gives the direction.
struct ParticleSurvey {
    Bounds reach;    ///< The particles, generously.
    Bounds centres;  ///< Of those that show. The small pictures can miss a thin one.
};

Result<ParticleSurvey> survey_particles(const Studio& studio, const Camera& aim) {
    const glm::mat4 view = view_from_world(aim);
    ParticleSurvey survey;
    const auto visit = [&](std::uint32_t /*step*/) -> Result<void> {
        BULTI_TRY_ASSIGN(const std::vector<Particles> systems, studio.particles());
        for (const Particles& particles : systems) {
            for (const effects::ParticleRecord& particle : particles) {
                const glm::vec3 centre = view * glm::vec4(particle.position, 1.0F);
                survey.reach.include(centre - particle.size);
                survey.reach.include(centre + particle.size);
                if (particle.size > 0.0F && particle.color.a >= kFaintest) {
                    survey.centres.include(centre);
                }
            }
        }
        return {};
    };
    BULTI_TRY(studio.walk("Measuring", studio.schedule.steps(), visit));
    return survey;
}

/// Sees `height` metres about `centre`, and stands well clear of `depths`.
Camera ortho_camera(const Camera& aim, const glm::vec2& centre, float height,
                    const Bounds& depths) {
    const glm::mat4 world_from_view = glm::inverse(view_from_world(aim));
    const float middle = 0.5F * (depths.low.z + depths.high.z);
    const float distance = 4.0F * (depths.high.z - depths.low.z + height);
    Camera camera = aim;
    camera.look_at = world_from_view * glm::vec4(centre, middle, 1.0F);
    camera.position = world_from_view * glm::vec4(centre, middle + distance, 1.0F);
    camera.ortho_height = height;
    camera.near_plane = 0.01F * distance;
    camera.far_plane = 2.0F * distance;
    return camera;
}

/// The texels that ever show, from -0.5 to 0.5 with +Y up, and one more all round.
Result<Bounds> probe(const Studio& studio, const Camera& camera) {
    Bounds shown;
    const auto visit = [&](std::uint32_t /*step*/) -> Result<void> {
        BULTI_TRY_ASSIGN(const Image picture, capture(studio.playback, studio.playback.now()));
        for (std::uint32_t y = 0; y < kProbeSize; ++y) {
            for (std::uint32_t x = 0; x < kProbeSize; ++x) {
                const glm::vec4 texel = picture.get(x, y);
                if (std::max({texel.r, texel.g, texel.b, texel.a}) >= kFaintest) {
                    const glm::vec3 corner(x, kProbeSize - 1 - y, 0);
                    shown.include((corner - 0.5F) / float{kProbeSize} - 0.5F);
                    shown.include((corner + 1.5F) / float{kProbeSize} - 0.5F);
                }
            }
        }
        return {};
    };
    studio.set_up(camera, {kProbeSize, kProbeSize}, 1);
    BULTI_TRY(studio.walk("Framing", studio.schedule.steps(), visit));
    return shown;
}

}  // namespace

Result<Camera> frame_effect(const Studio& studio, const Camera& aim) {
    constexpr int kMaxWidenings = 8;
    BULTI_TRY_ASSIGN(const ParticleSurvey survey, survey_particles(studio, aim));
    if (survey.centres.empty()) {
        const Schedule& schedule = studio.schedule;
        return fail(Code::BadValue,
                    fmt::format("no particle shows from {:g} s to {:g} s", schedule.start,
                                schedule.start + schedule.duration),
                    "choose another span with --time and --duration");
    }
    const glm::vec2 middle = 0.5F * (survey.reach.low + survey.reach.high);
    const glm::vec2 reach = survey.reach.high - survey.reach.low;
    float width = 1.1F * std::max(reach.x, reach.y);
    Bounds shown;
    for (int widening = 0;; ++widening, width *= 2.0F) {
        BULTI_TRY_ASSIGN(shown, probe(studio, ortho_camera(aim, middle, width, survey.reach)));
        const bool is_cut =
            std::max({-shown.low.x, -shown.low.y, shown.high.x, shown.high.y}) > 0.5F;
        if (shown.empty() || !is_cut || widening == kMaxWidenings) {
            break;
        }
    }
    Bounds all = survey.reach;
    if (!shown.empty()) {
        all = survey.centres;
        all.include(glm::vec3(middle, 0.0F) + width * shown.low);
        all.include(glm::vec3(middle, 0.0F) + width * shown.high);
    }
    const glm::vec2 texels = studio.layout.frame_size;
    const glm::vec2 metres_per_texel = glm::vec2(all.high - all.low) /
                                       (texels - 2.0F * static_cast<float>(studio.layout.margin()));
    return ortho_camera(aim, 0.5F * (all.low + all.high),
                        texels.y * std::max(metres_per_texel.x, metres_per_texel.y), survey.reach);
}

}  // namespace bulti::tool
