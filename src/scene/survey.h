// A scene's cameras, lights and probes in world space.
#pragma once

#include "core/math.h"

#include <bulti/scene.h>

#include <span>

namespace bulti {

struct PlacedProbe {
    Object object;
    glm::vec3 position{0.0F};
    const ReflectionProbe* probe = nullptr;
};

struct Survey {
    /// Never empty: with none of the scene's own, a model's first, or else one that shows it all.
    std::vector<Camera> cameras;
    bool is_camera_made_up = false;
    std::vector<Light> lights;  ///< Those of models too.
    std::vector<PlacedProbe> probes;
};

/// The objects that a picture needs, oldest first.
[[nodiscard]] std::vector<PlacedObject> pictured_objects(const Scene& scene);

/// `objects` is from pictured_objects(), and `picture` is the size that a made-up camera is for.
[[nodiscard]] Survey survey_scene(const Scene& scene, std::span<const PlacedObject> objects,
                                  glm::uvec2 picture, const Bounds& particles = {});

/// Round its meshes and terrain, and `particles`, or if that is empty an estimate of where they go.
/// It reads every vertex.
[[nodiscard]] Bounds scene_bounds(const Scene& scene, const Bounds& particles = {});

}  // namespace bulti
