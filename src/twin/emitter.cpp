#include "twin/emitter.h"

#include "twin/evaluator.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {
namespace {

glm::dvec4 widened(float number) {
    return glm::dvec4(number);
}

glm::dvec4 widened(const glm::vec3& vector) {
    return {vector, 0};
}

glm::dvec4 widened(const glm::vec4& color) {
    return color;
}

template <typename Value>
glm::dvec4 on_curve(const std::vector<CurveKey<Value>>& keys, double life, const glm::dvec4& draw) {
    const auto drawn = [&](const CurveKey<Value>& key) {
        return glm::mix(widened(key.value.low), widened(key.value.high), draw);
    };
    const auto next = std::ranges::upper_bound(keys, life, {}, &CurveKey<Value>::life);
    if (next == keys.begin() || next == keys.end()) {
        return drawn(next == keys.end() ? keys.back() : keys.front());
    }
    const CurveKey<Value>& last = *(next - 1);
    return glm::mix(drawn(last), drawn(*next),
                    (life - last.life) / (double{next->life} - last.life));
}

}  // namespace

Emitter::Emitter(const EffectDesc& whole, const EmitterDesc& own, std::uint32_t instance_seed,
                 const glm::dmat4& placed, Rounding& errors)
    : effect(whole),
      desc(own),
      rounding(errors),
      world_from_effect(placed),
      effect_from_world(glm::inverse(placed)),
      scale(std::cbrt(std::abs(glm::determinant(placed)))),
      stored_from_effect(is_local() ? glm::dmat4(1) : world_from_effect),
      stored_from_world(is_local() ? effect_from_world : glm::dmat4(1)),
      effect_from_stored(glm::inverse(stored_from_effect)),
      world_from_stored(glm::inverse(stored_from_world)),
      seed_(seed_of(whole.seed, instance_seed, own.name)) {}

template <typename Value>
glm::dvec4 Emitter::lanes(const Varying<Value>& varying, const Particle& particle,
                          std::string_view key, std::string_view owner) const {
    if (varying.is_constant()) {
        return widened(varying.first());
    }
    if (varying.expression) {
        return work_out(*varying.expression,
                        {.properties = effect.properties,
                         .variable = [&](Variable which) { return variable(which, particle); },
                         .dice = dice(particle),
                         .first_stream = expression_stream(key, owner)});
    }
    // A vector draws for each axis, and a colour once.
    const std::uint32_t stream = range_stream(key, owner);
    return on_curve(varying.keys, particle.life(),
                    std::is_same_v<Value, glm::vec3> ? dice(particle).row(stream)
                                                     : glm::dvec4(dice(particle)(stream)));
}

glm::dvec4 Emitter::variable(Variable which, const Particle& particle) const {
    switch (which) {
        case Variable::Time:
            return glm::dvec4(particle.time);
        case Variable::Id:
            return glm::dvec4(particle.id);
        case Variable::Position:
            return {in_effect(particle), 0};
        case Variable::Lifetime:
            return glm::dvec4(seconds(particle.lifetime));
        case Variable::Age:
            return glm::dvec4(seconds(particle.age));
        case Variable::Life:
            return glm::dvec4(std::clamp(particle.life(), 0.0, 1.0));
        case Variable::Velocity:
            return {effect_from_stored * particle.velocity, 0};
        case Variable::Speed:
            break;
    }
    return glm::dvec4(glm::length(effect_from_stored * particle.velocity));
}

double Emitter::value(const Varying<float>& varying, const Particle& particle, std::string_view key,
                      std::string_view owner) const {
    return lanes(varying, particle, key, owner).x;
}

glm::dvec3 Emitter::value(const Varying<glm::vec3>& varying, const Particle& particle,
                          std::string_view key, std::string_view owner) const {
    return lanes(varying, particle, key, owner);
}

glm::dvec4 Emitter::color(const Particle& particle) const {
    return glm::max(lanes(desc.color, particle, "color", {}), 0.0) *
           glm::dvec4(glm::dvec3(particle.inherited), 1);
}

double Emitter::size(const Particle& particle) const {
    return value(desc.size, particle, "size") * particle.inherited.w;
}

double Emitter::speed_scale(const Particle& particle) const {
    return value(desc.speed_scale, particle, "speed_scale");
}

Particle Emitter::aged(Particle particle, double ticks) const {
    particle.age += ticks;
    particle.time += seconds(ticks);
    return particle;
}

glm::dvec3 Emitter::offset(const Particle& particle) const {
    return desc.path.empty() && !desc.position.is_constant()
               ? value(desc.position, particle, "offset")
               : glm::dvec3(0);
}

glm::dvec3 Emitter::origin(const Particle& particle) const {
    return on_path + offset(particle);
}

glm::dvec3 Emitter::in_effect(const Particle& particle) const {
    return is_local() ? particle.position + origin(particle)
                      : glm::dvec3(effect_from_world * glm::dvec4(particle.position, 1));
}

glm::dvec3 Emitter::in_world(const Particle& particle) const {
    return is_local() ? glm::dvec3(world_from_effect * glm::dvec4(in_effect(particle), 1))
                      : particle.position;
}

}  // namespace bulti::twin
