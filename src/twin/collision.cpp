#include "twin/collision.h"

#include "twin/geometry.h"
#include "twin/motion.h"
#include "twin/solid.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {
namespace {

constexpr int kMaxContacts = 16;

/// The hit's position is from the particle's, and all of it is as stored.
Hit first_hit(const Emitter& emitter, const CollisionDesc& collision, const Particle& start,
              const glm::dvec3& travel, double ticks) {
    const double ball = std::max(emitter.value(collision.radius, start, "radius"), 0.0);
    const glm::dvec3 from = emitter.in_effect(start);
    Hit first;
    for (std::size_t index = 0; index < emitter.effect.colliders.size(); ++index) {
        const Solid solid(emitter, emitter.effect.colliders[index],
                          "collider" + std::to_string(index) + '_', start,
                          emitter.aged(start, ticks));
        const Hit hit = solid.sweep(from, emitter.effect_from_stored * travel, ball);
        first = hit.part < first.part ? hit : first;
    }
    return {.part = first.part,
            .position = emitter.stored_from_effect * (first.position - from),
            .normal = unit_or(emitter.stored_from_effect * first.normal, kUp),
            .surface_velocity = emitter.stored_from_effect * first.surface_velocity};
}

glm::dvec3 shortened(const glm::dvec3& vector, double by) {
    return vector * saturated(1 - by / std::max(glm::length(vector), 1e-12));
}

/// `motion` without what goes into the latest support, or into the crease with the one before.
glm::dvec3 along_support(const glm::dvec3& motion, const Hit& latest, const Hit& earlier) {
    const glm::dvec3 on_latest =
        motion - latest.normal * std::min(glm::dot(motion, latest.normal), 0.0);
    const glm::dvec3 crease = glm::cross(latest.normal, earlier.normal);
    if (!earlier.happened() || glm::dot(on_latest, earlier.normal) >= 0 ||
        glm::length(crease) <= 1e-3) {
        return on_latest;
    }
    const glm::dvec3 on_both = crease * glm::dot(motion, crease) / glm::dot(crease, crease);
    return on_both + (latest.normal + earlier.normal) * 1e-5 * glm::length(on_both);
}

/// Keeps a free step on the surfaces that support it.
void slide(Particle& next, glm::dvec3& travel, const Hit& support, const Hit& earlier,
           double friction, double seconds) {
    const glm::dvec3 velocity = next.velocity - support.surface_velocity;
    const glm::dvec3 along = along_support(velocity, support, earlier);
    const double pressed = glm::distance(velocity, along);
    next.velocity = support.surface_velocity + shortened(along, friction * pressed);

    const glm::dvec3 moved =
        along_support(travel - support.surface_velocity * seconds, support, earlier);
    travel =
        support.surface_velocity * seconds + shortened(moved, friction * pressed * seconds / 2);
}

struct Response {
    bool is_impact;
    bool leaves;
};

/// `weight` is the acceleration into the surface.
Response respond(const Emitter& emitter, const CollisionDesc& collision, Particle& particle,
                 const Hit& hit, double weight) {
    const double resting = std::max(weight * emitter.seconds(1.5), 2 * std::sqrt(weight * kSkin));
    const glm::dvec3 velocity = particle.velocity - hit.surface_velocity;
    const double incoming = std::max(-glm::dot(velocity, hit.normal), 0.0);
    const glm::dvec3 along = velocity - hit.normal * glm::dot(velocity, hit.normal);
    const double friction = emitter.value(collision.friction, particle, "friction");
    const double rebound = incoming * emitter.value(collision.bounce, particle, "bounce");
    const Response response{.is_impact = incoming > resting + 1e-4, .leaves = rebound > resting};
    particle.velocity = hit.surface_velocity + hit.normal * (response.leaves ? rebound : 0) +
                        (response.is_impact ? along * saturated(1 - friction)
                                            : shortened(along, friction * incoming));
    return response;
}

}  // namespace

std::optional<Impact> move_and_collide(const Emitter& emitter, const CollisionDesc& collision,
                                       Particle& particle, double ticks) {
    std::optional<Impact> impact;
    Hit support;
    Hit earlier;
    for (int contact = 0; contact < kMaxContacts && ticks > 0; ++contact) {
        const double seconds = emitter.seconds(ticks);
        Particle next = flown(emitter, particle, ticks);
        const glm::dvec3 acceleration = (next.velocity - particle.velocity) / seconds;
        glm::dvec3 travel = next.position - particle.position;
        if (support.happened()) {
            slide(next, travel, support, earlier,
                  emitter.value(collision.friction, next, "friction"), seconds);
        }
        const Hit hit = first_hit(emitter, collision, particle, travel, ticks);
        const double part = std::min(hit.part, 1.0);
        particle.position += hit.happened() ? hit.position : travel;
        particle.velocity = glm::mix(particle.velocity, next.velocity, part);
        particle = emitter.aged(particle, ticks * part);
        ticks *= 1 - part;
        if (!hit.happened()) {
            break;
        }
        const Response response = respond(emitter, collision, particle, hit,
                                          std::max(-glm::dot(acceleration, hit.normal), 0.0));
        earlier = support;
        support = response.leaves ? Hit{} : hit;
        if (!impact && (response.is_impact || collision.kill)) {
            impact = Impact{particle, hit.normal};
        }
        if (collision.kill) {
            particle.end_age = particle.age;
            break;
        }
    }
    return impact;
}

void apply_kill_volumes(const Emitter& emitter, const Particle& start, Particle& particle) {
    const glm::dvec3 travel = particle.position - start.position;
    double part = kInfinity;
    for (std::size_t index = 0; index < emitter.desc.kill.size(); ++index) {
        const KillVolume& volume = emitter.desc.kill[index];
        const Solid solid(emitter, volume.shape, "kill" + std::to_string(index) + '_', start,
                          particle);
        const glm::dvec3 from = emitter.in_effect(start);
        const glm::dvec3 way = emitter.effect_from_stored * travel;
        part = std::min(part, volume.outside ? solid.exit(from, way) : solid.entry(from, way));
    }
    if (part <= 1) {
        particle.position = start.position + travel * part;
        particle = emitter.aged(particle, (particle.age - start.age) * (part - 1));
        particle.end_age = particle.age;
    }
}

}  // namespace bulti::twin
