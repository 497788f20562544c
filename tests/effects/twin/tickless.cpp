#include "effects/twin/tickless.h"

#include "twin/dice.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bulti::testing {
namespace {

using bulti::twin::kShapeStream;
using bulti::twin::kSpreadStream;
using bulti::twin::range_stream;

template <typename Value>
Value pick(const Range<Value>& range, double draw) {
    return glm::mix(range.low, range.high, static_cast<float>(draw));
}

template <typename Value>
Value evaluate(const Varying<Value>& curve, double life, double draw) {
    const auto next = std::ranges::upper_bound(curve.keys, life, {}, &CurveKey<Value>::life);
    if (next == curve.keys.begin() || next == curve.keys.end()) {
        return pick((next == curve.keys.end() ? next - 1 : next)->value, draw);
    }
    const auto& last = *(next - 1);
    return glm::mix(pick(last.value, draw), pick(next->value, draw),
                    static_cast<float>((life - last.life) / (next->life - last.life)));
}

glm::dvec3 emitter_at(const EmitterDesc& emitter, double time) {
    glm::dvec3 position =
        emitter.path.empty() ? emitter.position.first() : emitter.path[0].position;
    for (std::size_t key = 1; key < emitter.path.size(); ++key) {
        const PathKey& from = emitter.path[key - 1];
        const PathKey& to = emitter.path[key];
        if (time >= from.time) {
            const double part = time >= to.time ? 1 : (time - from.time) / (to.time - from.time);
            position = glm::mix(glm::dvec3(from.position), glm::dvec3(to.position), part);
        }
    }
    return position;
}

glm::dvec3 on_cap(const glm::vec3& axis, double half_angle, double first, double second) {
    const double polar = std::acos(1 - first * (1 - std::cos(glm::radians(half_angle))));
    const double turn = 2 * std::numbers::pi * second;
    return glm::dmat3(frame_around(axis)) * glm::dvec3(std::sin(polar) * std::cos(turn),
                                                       std::sin(polar) * std::sin(turn),
                                                       std::cos(polar));
}

/// Solid shapes only; the statistical tests cover the skins.
glm::dvec3 in_shape(const ShapeDesc& shape, const bulti::twin::Dice& dice) {
    const glm::dvec3 draws(dice(kShapeStream), dice(kShapeStream + 1), dice(kShapeStream + 2));
    const double turn = 2 * std::numbers::pi * draws.x;
    const glm::dvec3 in_disc =
        shape.radius.first() * std::sqrt(draws.y) * glm::dvec3(std::cos(turn), 0, std::sin(turn));
    switch (shape.type) {
        case ShapeType::Sphere:
            return shape.radius.first() * std::cbrt(draws.z) *
                   on_cap({0, 1, 0}, 180, draws.x, draws.y);
        case ShapeType::Box:
            return glm::dvec3(shape.size.first()) * (draws - 0.5);
        case ShapeType::Disc:
            return in_disc;
        case ShapeType::Cone:
            return std::cbrt(draws.z) * (in_disc + glm::dvec3(0, shape.height.first(), 0));
        default:
            break;
    }
    return glm::dvec3(0);
}

std::vector<double> birth_times(const EmitterDesc& emitter, double until) {
    const double rate = emitter.rate.value_or(Rate{}).value;
    std::vector<double> times;
    for (int index = 0; rate > 0 && index / rate <= until; ++index) {
        times.push_back(index / rate);
    }
    for (const Burst& burst : emitter.bursts) {
        times.insert(times.end(), burst.time <= until ? burst.count : 0, burst.time);
    }
    std::ranges::sort(times);
    return times;
}

/// Integrates in many small steps of the midpoint rule, where the GPU uses a closed form.
effects::ParticleRecord fly(const EmitterDesc& emitter, const bulti::twin::Dice& dice, double born,
                            double time) {
    constexpr int kSteps = 400;
    const double lifetime = pick(emitter.lifetime.keys[0].value, dice(range_stream("lifetime")));
    const double scale_draw = dice(range_stream("speed_scale"));
    const auto scale_at = [&](double age) {
        return double{evaluate(emitter.speed_scale, age / lifetime, scale_draw)};
    };
    const auto acceleration = [&](const glm::dvec3& velocity) {
        return glm::dvec3(emitter.gravity.first()) - double{emitter.drag.first()} * velocity;
    };

    glm::dvec3 position = emitter_at(emitter, emitter.space == Space::Local ? time : born) +
                          glm::dmat3(rotation_from_degrees(emitter.shape.rotation.first())) *
                              in_shape(emitter.shape, dice);
    glm::dvec3 velocity = double{pick(emitter.speed.keys[0].value, dice(range_stream("speed")))} *
                          on_cap(glm::normalize(emitter.direction.first()), emitter.spread.first(),
                                 dice(kSpreadStream), dice(kSpreadStream + 1));
    const double age = time - born;
    const double step = age / kSteps;
    for (int index = 0; index < kSteps; ++index) {
        const glm::dvec3 middle = velocity + acceleration(velocity) * (step / 2);
        position += middle * (step * scale_at((index + 0.5) * step));
        velocity += acceleration(middle) * step;
    }
    constexpr double kInstant = 1e-7;
    const glm::dvec3 carried =
        emitter.space == Space::Local
            ? (emitter_at(emitter, time + kInstant) - emitter_at(emitter, time)) / kInstant
            : glm::dvec3(0);
    return {.id = dice.id,
            .age = static_cast<float>(age),
            .lifetime = static_cast<float>(lifetime),
            .position = position,
            .velocity = velocity * scale_at(age) + carried,
            .size = evaluate(emitter.size, age / lifetime, dice(range_stream("size"))),
            .color = evaluate(emitter.color, age / lifetime, dice(range_stream("color")))};
}

}  // namespace

Particles simulate_on_cpu(const EffectDesc& desc, double time, double margin) {
    Particles particles;
    for (std::uint32_t index = 0; index < desc.emitters.size(); ++index) {
        const EmitterDesc& emitter = desc.emitters[index];
        bulti::twin::Dice dice{0, bulti::twin::seed_of(desc.seed, 0, emitter.name)};
        for (const double born : birth_times(emitter, time - margin)) {
            if (time - born <
                pick(emitter.lifetime.keys[0].value, dice(range_stream("lifetime"))) - margin) {
                particles.push_back(fly(emitter, dice, born, time));
                particles.back().emitter = index;
            }
            ++dice.id;
        }
    }
    return particles;
}

}  // namespace bulti::testing
