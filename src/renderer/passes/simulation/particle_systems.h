// Keeps an instance playing for each ParticleSystem component, through the calls that any host
// uses.
#pragma once

#include "effects/effect_system.h"
#include "renderer/passes/simulation/object_course.h"

#include <bulti/scene.h>

#include <map>

namespace bulti::renderer {

class ParticleSystems {
public:
    /// `effects` must outlive this.
    explicit ParticleSystems(effects::EffectSystem& effects) : effects_(effects) {}

    /// Starts, moves, changes and ends instances to match the components, after a step of
    /// `seconds`.
    [[nodiscard]] Result<void> follow(const Scene& scene, std::span<const PlacedObject> objects,
                                      double seconds);

    /// Tells the components whose instances ended in the last simulate().
    void report_finished(Scene& scene);

    /// Ends them all. The effects stay loaded, for the next follow() to start them anew.
    [[nodiscard]] Result<void> clear();

    /// For each effect with such an emitter. A null buffer gives it back its own shape.
    [[nodiscard]] Result<void> set_surface(std::string_view emitter, gpu::Buffer triangles);

    /// Null if the object has none.
    [[nodiscard]] effects::Instance instance_of(Object object) const;

    /// About where all their particles go.
    [[nodiscard]] const Bounds& bounds() const { return bounds_; }

private:
    struct Loaded {
        effects::Effect effect;
        Bounds bounds;
        std::uint32_t next_seed = 0;
    };

    struct Playing {
        Object object;  ///< Null if nothing plays here.
        effects::Instance instance;
        ParticleSystem applied;  ///< The component, as last applied to the instance.
        glm::mat4 world_from_effect{1.0F};
        Bounds bounds;                         ///< In the world.
        std::shared_ptr<ObjectCourse> course;  ///< Null until it needs one.
        bool spins = false;
    };

    [[nodiscard]] Result<void> end_orphans(const Scene& scene);
    /// Starts its instance there, or moves it.
    [[nodiscard]] Result<void> place_at(Playing& playing, Object object,
                                        const ParticleSystem& component, const glm::mat4& place,
                                        const std::shared_ptr<const effects::Course>& course);
    /// Returns its course, or null if no more is known than where it ends.
    [[nodiscard]] static std::shared_ptr<const effects::Course> trace(Playing& playing,
                                                                      const Scene& scene,
                                                                      Object object,
                                                                      double seconds);
    [[nodiscard]] Result<void> apply(Playing& playing, const ParticleSystem& component);

    effects::EffectSystem& effects_;
    std::map<std::shared_ptr<const EffectDesc>, Loaded> loaded_;
    std::vector<Playing> playing_;  ///< By the index of the object.
    Bounds bounds_;
};

}  // namespace bulti::renderer
