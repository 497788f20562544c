#include "twin/forces.h"

#include "twin/evaluator.h"
#include "twin/geometry.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {
namespace {

/// In cells. A GPU's sampler may blend with weights of 8 bits.
constexpr double kSamplerError = 1.0 / 256;

/// `within` is from -0.5 to 0.5 across the field's box.
glm::dvec3 field_at(const VectorField& field, const glm::dvec3& within, Rounding& rounding) {
    if (glm::any(glm::greaterThan(glm::abs(within), glm::dvec3(0.5)))) {
        return glm::dvec3(0);
    }
    const glm::uvec3 cells(field.slices->width, field.slices->height / field.depth, field.depth);
    const glm::dvec3 last(cells - 1U);
    const glm::dvec3 place =
        glm::clamp((within + 0.5) * glm::dvec3(cells) - 0.5 + rounding.errors(kSamplerError),
                   glm::dvec3(0), last);
    glm::dvec3 sum(0);
    for (int index = 0; index < 8; ++index) {
        const glm::dvec3 node = glm::floor(place) + glm::dvec3(index % 2, index / 2 % 2, index / 4);
        const glm::dvec3 weights = 1.0 - glm::abs(place - node);
        const glm::uvec3 cell(glm::min(node, last));
        sum += glm::dvec3(field.slices->get(cell.x, cell.z * cells.y + cell.y)) *
               (weights.x * weights.y * weights.z);
    }
    return sum;
}

Push push_of(const Emitter& emitter, const Particle& particle, const ForceDesc& force,
             std::string_view owner) {
    const auto value = [&](const auto& varying, std::string_view key) {
        return emitter.value(varying, particle, key, owner);
    };
    const auto fade = [&](const glm::dvec3& away) {
        return force.range
                   ? saturated(1 - glm::length(away) / std::max(value(*force.range, "range"), 1e-9))
                   : 1;
    };
    const double strength = value(force.strength, "strength");
    const glm::dvec3 position = emitter.in_effect(particle);
    const glm::dvec3 offset = position - value(force.position, "position");
    switch (force.type) {
        case ForceType::Attractor:
            return {-strength * fade(offset) * unit_or(offset)};
        case ForceType::Vortex: {
            const glm::dvec3 axis = unit_or(value(force.axis, "axis"));
            const glm::dvec3 arm = offset - axis * glm::dot(offset, axis);
            return {fade(arm) * (strength * unit_or(glm::cross(axis, arm)) -
                                 value(force.pull, "pull") * unit_or(arm))};
        }
        case ForceType::Wind:
            return {strength * value(force.velocity, "velocity"), strength};
        case ForceType::Radial:
            return {strength * unit_or(position - emitter.origin(particle))};
        case ForceType::Tangential:
            return {strength * unit_or(glm::cross(value(force.axis, "axis"),
                                                  position - emitter.origin(particle)))};
        case ForceType::Curl: {
            const glm::dvec3 place = (position - value(force.scroll, "scroll") * particle.time) *
                                     value(force.frequency, "frequency");
            Push push;
            for (std::uint32_t octave = 0; octave < force.octaves; ++octave) {
                const double fineness = std::exp2(octave);
                push.acceleration += strength / fineness * call("curl", place * fineness);
            }
            return push;
        }
        case ForceType::Field:
            break;
    }
    return {strength * field_at(force.field, offset / value(force.size, "size"), emitter.rounding)};
}

}  // namespace

Push push_on(const Emitter& emitter, const Particle& particle) {
    Push sum;
    const auto add = [&](const std::string& owner, const std::vector<ForceDesc>& forces) {
        for (std::size_t index = 0; index < forces.size(); ++index) {
            const Push push =
                push_of(emitter, particle, forces[index], owner + std::to_string(index) + '_');
            sum.acceleration += push.acceleration;
            sum.drag += push.drag;
        }
    };
    add("force", emitter.desc.forces);
    if (emitter.desc.scene_forces) {
        add("scene_force", emitter.effect.forces);
    }
    return sum;
}

}  // namespace bulti::twin
