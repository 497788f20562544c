#include "scene/survey.h"

#include "effects/framing.h"
#include "scene/camera.h"
#include "scene/placement.h"

#include <unordered_map>

namespace bulti {

Survey survey_scene(const Scene& scene, std::span<const PlacedObject> objects, glm::uvec2 picture) {
    Survey survey;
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
        survey.cameras.push_back(
            models_camera ? *models_camera : frame_bounds(scene_bounds(scene), size.x / size.y));
    }
    return survey;
}

Bounds scene_bounds(const Scene& scene) {
    std::unordered_map<const void*, Bounds> measured;
    Bounds bounds;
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
        if (const auto* particles = scene.get<ParticleSystem>(object)) {
            include(particles->effect, world_from_object, estimate_bounds);
        }
        if (const auto* terrain = scene.get<Terrain>(object)) {
            const Bounds box{terrain->size * glm::vec3(-0.5F, 0.0F, -0.5F),
                             terrain->size * glm::vec3(0.5F, 1.0F, 0.5F)};
            bounds.include(transformed(box, world_from_object));
        }
    }
    return bounds;
}

}  // namespace bulti
