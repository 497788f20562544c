#include "scene/survey.h"

#include "effects/plan/framing.h"
#include "scene/camera.h"
#include "scene/placement.h"

#include <unordered_map>

namespace bulti {
namespace {

/// From a coarse grid of its heights.
Bounds box_round(const Terrain& terrain) {
    constexpr int kSteps = 16;
    Bounds bounds;
    for (int row = 0; row <= kSteps; ++row) {
        for (int column = 0; column <= kSteps; ++column) {
            const glm::vec3 place =
                terrain.size * (glm::vec3(column, 0, row) / float{kSteps} - 0.5F);
            bounds.include(glm::vec3(place.x, height_at(terrain, place.x, place.z), place.z));
        }
    }
    return bounds;
}

}  // namespace

std::vector<PlacedObject> pictured_objects(const Scene& scene) {
    std::vector<PlacedObject> objects;
    scene.for_each_with<MeshRenderer, Terrain, Foliage, Camera, Light, ReflectionProbe>(
        [&](const PlacedObject& placed) { objects.push_back(placed); });
    return objects;
}

Survey survey_scene(const Scene& scene, std::span<const PlacedObject> objects, glm::uvec2 picture,
                    const Bounds& particles) {
    Survey survey;
    survey.lights.reserve(objects.size());
    std::optional<Camera> models_camera;
    for (const auto& [object, world_from_object] : objects) {
        if (const auto* camera = scene.get<Camera>(object)) {
            survey.cameras.push_back(transformed(*camera, world_from_object));
        }
        if (const auto* light = scene.get<Light>(object)) {
            survey.lights.push_back(transformed(*light, world_from_object));
        }
        if (const auto* probe = scene.get<ReflectionProbe>(object)) {
            survey.probes.push_back({object, world_from_object[3], probe});
        }
        const auto* renderer = scene.get<MeshRenderer>(object);
        if (renderer == nullptr || !renderer->model) {
            continue;
        }
        for (const Light& light : renderer->model->lights) {
            survey.lights.push_back(transformed(light, world_from_object));
        }
        if (!models_camera && !renderer->model->cameras.empty()) {
            models_camera = transformed(renderer->model->cameras.front(), world_from_object);
        }
    }
    if (survey.cameras.empty()) {
        const glm::vec2 size(glm::max(picture, 1U));
        survey.is_camera_made_up = !models_camera;
        survey.cameras.push_back(
            models_camera ? *models_camera
                          : frame_bounds(scene_bounds(scene, particles), size.x / size.y));
    }
    return survey;
}

Bounds scene_bounds(const Scene& scene, const Bounds& particles) {
    std::unordered_map<const void*, Bounds> measured;
    Bounds bounds = particles;
    const auto include = [&](const auto& asset, const glm::mat4& transform, const auto& measure) {
        if (asset) {
            const auto [entry, is_new] = measured.try_emplace(asset.get());
            entry->second = is_new ? measure(*asset) : entry->second;
            bounds.include(transformed(entry->second, transform));
        }
    };
    for (const auto& [object, world_from_object] : scene.objects()) {
        const auto* renderer = scene.get<MeshRenderer>(object);
        if (renderer != nullptr && renderer->model) {
            for (const ModelPart& part : renderer->model->parts) {
                include(part.mesh, world_from_object * part.model_from_mesh,
                        [](const Mesh& mesh) { return bounds_of(mesh); });
            }
        }
        if (const auto* system = scene.get<ParticleSystem>(object);
            system != nullptr && particles.empty()) {
            include(system->effect, world_from_object, estimate_bounds);
        }
        if (const auto* terrain = scene.get<Terrain>(object)) {
            bounds.include(transformed(box_round(*terrain), world_from_object));
        }
    }
    return bounds;
}

}  // namespace bulti
