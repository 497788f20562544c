#include "renderer/particle_bounds.h"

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
/// On each side, this share of an emitter's particles may stray out of the picture.
constexpr float kStrays = 0.002F;

/// Of one emitter's particles.
Bounds bounds_of_most(Records particles) {
    const auto strays = static_cast<std::size_t>(kStrays * static_cast<float>(particles.size()));
    std::vector<float> edges;
    Bounds bounds;
    for (int axis = 0; axis < 3; ++axis) {
        for (const float side : {-1.0F, 1.0F}) {
            edges.clear();
            for (const effects::ParticleRecord& particle : particles) {
                const float edge = side * particle.position[axis] + 0.5F * particle.size;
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
    for (const PlacedObject& placed : scene.objects()) {
        if (const effects::Instance instance = renderer.instance_of(placed.object)) {
            BULTI_TRY_ASSIGN(snapshots.emplace_back(),
                             renderer.effects().take_snapshot(*commands, instance));
        }
    }
    BULTI_TRY(context.submit());
    BULTI_TRY(context.wait_idle());

    Bounds bounds;
    for (const std::shared_ptr<effects::Snapshot>& snapshot : snapshots) {
        const std::vector<effects::ParticleRecord> particles = renderer.effects().read(*snapshot);
        for (auto first = particles.begin(); first != particles.end();) {
            const auto end = std::ranges::upper_bound(first, particles.end(), first->emitter, {},
                                                      &effects::ParticleRecord::emitter);
            bounds.include(bounds_of_most({first, end}));
            first = end;
        }
    }
    return bounds;
}

/// With the file's own.
std::set<effects::Flicks> moments_of(const SceneDesc& desc) {
    constexpr double kLatest = 10.0;
    std::set<effects::Flicks> moments{
        effects::flicks_from_seconds(std::min(desc.render.time, kLatest))};
    for (const double seconds : kMoments) {
        moments.insert(effects::flicks_from_seconds(seconds));
    }
    return moments;
}

}  // namespace

Result<Bounds> measure_particles(gpu::Context& context, gpu::ShaderProvider& shaders,
                                 const SceneDesc& desc) {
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
    for (const effects::Flicks moment : moments_of(desc)) {
        BULTI_TRY(step_to(context, renderer, scene, now, moment));
        if (renderer.effects().needs().depth_collisions) {
            return Bounds();  // These particles depend on the camera, so it cannot depend on them.
        }
        BULTI_TRY_ASSIGN(const Bounds shown, bounds_now(context, renderer, scene));
        bounds.include(shown);
    }
    return bounds;
}

}  // namespace bulti::renderer
