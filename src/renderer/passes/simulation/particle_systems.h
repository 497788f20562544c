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
    [[nodiscard]] Result<void> follow(Scene& scene, double seconds);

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

    /// What every frame compares with a component, as it was last applied to the instance.
    struct Playing {
        Object object;  ///< Null if nothing plays here.
        effects::Instance instance;
        const EffectDesc* effect = nullptr;
        std::optional<std::uint32_t> seed;
        glm::mat4x3 world_from_effect{1.0F};
        std::uint32_t retriggers = 0;
        bool emitting = true;
        bool paused = false;
        bool finished = false;
        bool has_properties = false;
        bool spins = false;
    };

    /// What only a change needs.
    struct Details {
        std::shared_ptr<const EffectDesc> effect;  ///< Keeps it loaded.
        std::map<std::string, ShaderValue> properties;
        Bounds bounds;                         ///< In the world.
        std::shared_ptr<ObjectCourse> course;  ///< Null until it needs one.
    };

    [[nodiscard]] Result<void> end_orphans(const Scene& scene);
    [[nodiscard]] Result<void> follow_object(Scene& scene, const PlacedObject& placed,
                                             double seconds);
    /// Starts its instance there, or moves it.
    [[nodiscard]] Result<void> place_at(Object object, const ParticleSystem& component,
                                        const glm::mat4& place,
                                        const std::shared_ptr<const effects::Course>& course);
    /// Returns its course, or null if no more is known than where it ends.
    [[nodiscard]] std::shared_ptr<const effects::Course> trace(const Scene& scene, Object object,
                                                               double seconds);
    [[nodiscard]] Result<void> apply(Playing& playing, const ParticleSystem& component);
    [[nodiscard]] Result<void> apply_properties(Playing& playing, const ParticleSystem& component);

    effects::EffectSystem& effects_;
    std::map<std::shared_ptr<const EffectDesc>, Loaded> loaded_;
    std::vector<Playing> playing_;  ///< These two by the index of the object.
    std::vector<Details> details_;
    Bounds bounds_;
    bool are_bounds_stale_ = false;
};

}  // namespace bulti::renderer
