// One emitter of one instance: its spaces, and its values for a particle.
#pragma once

#include "effects/desc/effect_desc.h"
#include "twin/dice.h"
#include "twin/rounding.h"

namespace bulti::twin {

struct Particle {
    std::uint32_t id = 0;
    std::optional<std::uint32_t> parent;
    double time = 0;  ///< The effect's, in seconds.
    double age = 0;   ///< These three in ticks.
    double lifetime = 0;
    double end_age = 0;  ///< The lifetime, unless something has cut it short.
    /// "As stored": in the world, or in local space, from the emitter along the effect's axes.
    glm::dvec3 position{0};
    glm::dvec3 velocity{0};   ///< Before the speed scale.
    glm::dvec4 inherited{1};  ///< Factors for red, green, blue and size.

    [[nodiscard]] double life() const { return lifetime > 0 ? age / lifetime : 0; }
};

class Emitter {
public:
    /// The descriptions and `errors` must outlive the emitter.
    Emitter(const EffectDesc& whole, const EmitterDesc& own, std::uint32_t instance_seed,
            const glm::dmat4& placed, Rounding& errors);

    /// A value's name, which is `owner` and then `key`, picks its random numbers.
    [[nodiscard]] double value(const Varying<float>& varying, const Particle& particle,
                               std::string_view key, std::string_view owner = {}) const;
    [[nodiscard]] glm::dvec3 value(const Varying<glm::vec3>& varying, const Particle& particle,
                                   std::string_view key, std::string_view owner = {}) const;
    [[nodiscard]] glm::dvec4 color(const Particle& particle) const;
    [[nodiscard]] double size(const Particle& particle) const;
    [[nodiscard]] double speed_scale(const Particle& particle) const;

    [[nodiscard]] Dice dice(const Particle& particle) const { return {particle.id, seed_}; }
    [[nodiscard]] double seconds(double ticks) const { return ticks / effect.tick_rate; }
    /// The same particle, older, in the same place.
    [[nodiscard]] Particle aged(Particle particle, double ticks) const;

    [[nodiscard]] bool is_local() const { return desc.space == Space::Local; }
    /// From the path, by a `position` that varies.
    [[nodiscard]] glm::dvec3 offset(const Particle& particle) const;
    [[nodiscard]] glm::dvec3 origin(const Particle& particle) const;
    [[nodiscard]] glm::dvec3 in_effect(const Particle& particle) const;
    [[nodiscard]] glm::dvec3 in_world(const Particle& particle) const;

    const EffectDesc& effect;
    const EmitterDesc& desc;
    Rounding& rounding;
    glm::dmat4 world_from_effect;
    glm::dmat4 effect_from_world;
    double scale;
    // For vectors.
    glm::dmat3 stored_from_effect;
    glm::dmat3 stored_from_world;
    glm::dmat3 effect_from_stored;
    glm::dmat3 world_from_stored;
    /// Where the emitter is on its path, at the end of the tick or at the moment shown.
    glm::dvec3 on_path{0};

private:
    template <typename Value>
    [[nodiscard]] glm::dvec4 lanes(const Varying<Value>& varying, const Particle& particle,
                                   std::string_view key, std::string_view owner) const;
    [[nodiscard]] glm::dvec4 variable(Variable which, const Particle& particle) const;

    std::uint32_t seed_;
};

}  // namespace bulti::twin
