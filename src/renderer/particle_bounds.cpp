#include "renderer/particle_bounds.h"

#include "effects/plan/framing.h"
#include "renderer/stepping.h"
#include "scene/build_scene.h"
#include "scene/survey.h"

#include <algorithm>
#include <set>

namespace bulti::renderer {
namespace {

using Records = std::span<const effects::ParticleRecord>;

/// Seconds. The early ones are for effects that are soon over.
constexpr std::array kMoments{0.05, 0.25, 0.5, 1.0, 2.0};
/// Seconds. Every run plays this far to be framed, however early its own frames are.
constexpr double kLatestMoment = 60.0;
/// On each side, this share of an emitter's particles may stray out of the picture.
constexpr float kStrays = 0.002F;

/// Of one emitter's particles.
Bounds bounds_of_most(Records particles, const LookReach& look) {
    const auto strays = static_cast<std::size_t>(kStrays * static_cast<float>(particles.size()));
    std::vector<float> edges;
    Bounds bounds;
    for (int axis = 0; axis < 3; ++axis) {
        for (const float side : {-1.0F, 1.0F}) {
            edges.clear();
            for (const effects::ParticleRecord& particle : particles) {
                const float edge = side * particle.position[axis] +
                                   look.by_size[axis] * particle.size +
                                   look.by_velocity * std::abs(particle.velocity[axis]);
                edges.push_back(std::isfinite(edge) ? edge : 0.0F);
            }
            const auto kept = edges.end() - 1 - static_cast<std::ptrdiff_t>(strays);
            std::ranges::nth_element(edges, kept);
            (side < 0.0F ? bounds.low : bounds.high)[axis] = side * *kept;
        }
    }
    return bounds;
}

Result<Bounds> bounds_now(gpu::Context& context, Renderer& renderer, const Scene& scene) {
    BULTI_TRY_ASSIGN(gpu::CommandList* const commands, context.begin_frame());
    std::vector<std::shared_ptr<effects::Snapshot>> snapshots;
    std::vector<const EffectDesc*> descs;
    for (const PlacedObject& placed : scene.objects()) {
        if (const effects::Instance instance = renderer.instance_of(placed.object)) {
            descs.push_back(scene.get<ParticleSystem>(placed.object)->effect.get());
            BULTI_TRY_ASSIGN(snapshots.emplace_back(),
                             renderer.effects().take_snapshot(*commands, instance));
        }
    }
    BULTI_TRY(context.submit());
    BULTI_TRY(context.wait_idle());

    Bounds bounds;
    for (std::size_t index = 0; index < snapshots.size(); ++index) {
        const EffectDesc& desc = *descs[index];
        const std::vector<effects::ParticleRecord> particles =
            renderer.effects().read(*snapshots[index]);
        for (auto first = particles.begin(); first != particles.end();) {
            const auto end = std::ranges::upper_bound(first, particles.end(), first->emitter, {},
                                                      &effects::ParticleRecord::emitter);
            bounds.include(
                bounds_of_most({first, end}, reach_of_look(desc, desc.emitters[first->emitter])));
            first = end;
        }
    }
    return bounds;
}

/// When the emitters and bursts start that kMoments would mostly miss: a few, spread over them all.
std::vector<double> late_starts(const SceneDesc& desc) {
    constexpr double kLate = 1.0;
    constexpr std::size_t kMostStarts = 8;
    std::set<double> starts;
    for (const EffectDesc* const effect : effects_of(desc)) {
        for (const EmitterDesc& emitter : effect->emitters) {
            starts.insert(emitter.timing.start());
            for (const Burst& burst : emitter.bursts) {
                starts.insert(emitter.timing.start() + burst.time);
            }
        }
    }
    const std::vector<double> late(starts.upper_bound(kLate), starts.upper_bound(kLatestMoment));
    const std::size_t count = std::min(late.size(), kMostStarts);
    std::vector<double> chosen(count);
    for (std::size_t index = 0; index < count; ++index) {
        chosen[index] = late[index * (late.size() - 1) / std::max<std::size_t>(count - 1, 1)];
    }
    return chosen;
}

/// Those that follow from the file alone.
std::set<effects::Flicks> moments_of(const SceneDesc& desc) {
    std::set<effects::Flicks> moments{
        effects::flicks_from_seconds(std::min(desc.render.time, kLatestMoment))};
    std::vector<double> starts = late_starts(desc);
    starts.push_back(0.0);
    for (const double start : starts) {
        for (const double seconds : kMoments) {
            moments.insert(effects::flicks_from_seconds(start + seconds));
        }
    }
    return moments;
}

/// Whether `inner` is within `outer`, but for as much as the picture's margins can show.
bool nearly_holds(const Bounds& outer, const Bounds& inner) {
    constexpr float kMargin = 0.05F;
    if (outer.empty() || inner.empty()) {
        return inner.empty();
    }
    const float slack = kMargin * glm::distance(outer.low, outer.high);
    return glm::all(glm::lessThanEqual(outer.low - slack, inner.low)) &&
           glm::all(glm::lessThanEqual(inner.high, outer.high + slack));
}

}  // namespace

Result<Bounds> measure_particles(gpu::Context& context, gpu::ShaderProvider& shaders,
                                 const SceneDesc& desc, std::optional<effects::Flicks> still) {
    const bool has_effects = !desc.effect.emitters.empty() ||
                             std::ranges::any_of(desc.objects, [](const ObjectDesc& object) {
                                 return object.effect != nullptr;
                             });
    if (!desc.cameras.empty() || !has_effects) {
        return Bounds();
    }
    BULTI_TRY_ASSIGN(BuiltScene built, build_scene(desc));
    Scene& scene = built.scene;
    if (!survey_scene(scene, scene.objects(), desc.render.size).is_camera_made_up) {
        return Bounds();
    }
    Renderer renderer(context.device(), shaders);
    Bounds bounds;
    effects::Flicks now = 0;
    Bounds at_still;
    const std::set<effects::Flicks> own = moments_of(desc);
    std::set<effects::Flicks> moments = own;
    moments.insert(still.value_or(*own.begin()));
    for (const effects::Flicks moment : moments) {
        BULTI_TRY(step_to(context, renderer, scene, now, moment));
        if (renderer.effects().needs().depth_collisions) {
            return Bounds();  // These particles depend on the camera, so it cannot depend on them.
        }
        BULTI_TRY_ASSIGN(const Bounds shown, bounds_now(context, renderer, scene));
        (own.contains(moment) ? bounds : at_still).include(shown);
    }
    if (nearly_holds(bounds, at_still)) {
        return bounds;
    }
    // What has moved right away would be a speck in a view of its whole way.
    const bool has_left = glm::any(glm::greaterThan(at_still.low, bounds.high)) ||
                          glm::any(glm::lessThan(at_still.high, bounds.low));
    if (!has_left) {
        at_still.include(bounds);
    }
    return at_still;
}

}  // namespace bulti::renderer
