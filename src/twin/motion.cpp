#include "twin/motion.h"

#include "twin/forces.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {
namespace {

glm::dvec3 no_longer_than(const glm::dvec3& vector, double limit) {
    const double length = glm::length(vector);
    return length > limit ? vector * (limit / length) : vector;
}

}  // namespace

Particle flown(const Emitter& emitter, Particle particle, double ticks) {
    const EmitterDesc& desc = emitter.desc;
    double seconds = emitter.seconds(ticks);
    Particle middle = emitter.aged(particle, ticks / 2);
    middle.position += particle.velocity * (seconds / 2 * emitter.speed_scale(particle));

    const Push push = push_on(emitter, middle);
    const double drag = std::max(emitter.value(desc.drag, middle, "drag") + push.drag, 0.0);
    constexpr double kMaxRewindExponent = 8;
    seconds = std::max(seconds, -kMaxRewindExponent / std::max(drag, 1e-9));
    const glm::dvec3 gain = seconds * (emitter.value(desc.gravity, middle, "gravity") +
                                       emitter.stored_from_effect * push.acceleration);

    const double exponent = drag * seconds;
    const bool is_slight = std::abs(exponent) < 1e-5;
    const double coast = is_slight ? 1 - exponent / 2 : -std::expm1(-exponent) / exponent;
    const double fall = is_slight ? 0.5 - exponent / 6 : (1 - coast) / exponent;
    glm::dvec3 mean_velocity = particle.velocity * coast + gain * fall;
    particle.velocity = particle.velocity * std::exp(-exponent) + gain * coast;
    if (desc.speed_limit) {
        const double limit =
            std::max(emitter.value(*desc.speed_limit, middle, "speed_limit"), 0.0) *
            (emitter.is_local() ? 1 : emitter.scale);
        mean_velocity = no_longer_than(mean_velocity, limit);
        particle.velocity = no_longer_than(particle.velocity, limit);
    }
    particle.position += mean_velocity * (seconds * emitter.speed_scale(middle));
    return emitter.aged(particle, ticks);
}

}  // namespace bulti::twin
