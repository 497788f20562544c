#include "twin/launch.h"

#include "twin/geometry.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bulti::twin {
namespace {

struct Spawn {
    glm::dvec3 position;
    glm::dvec3 outward;
};

/// In XZ.
glm::dvec3 on_rim(double draw) {
    const double angle = 2 * std::numbers::pi * draw;
    return {std::cos(angle), 0, std::sin(angle)};
}

glm::dvec3 within_cap(const glm::dvec3& axis, double half_angle, double first, double second) {
    const double polar = std::acos(1 - first * (1 - std::cos(glm::radians(half_angle))));
    const glm::dvec3 side = side_of(axis);
    const glm::dvec3 rim = on_rim(second);
    return (side * rim.x + glm::cross(axis, side) * rim.z) * std::sin(polar) +
           axis * std::cos(polar);
}

glm::dvec3 in_box(const glm::dvec3& size, bool surface, glm::dvec4 draws) {
    if (surface) {
        const glm::dvec3 areas(size.y * size.z, size.z * size.x, size.x * size.y);
        const double area = draws.w * (areas.x + areas.y + areas.z);
        const int face = area < areas.x ? 0 : area < areas.x + areas.y ? 1 : 2;
        draws[face] = draws[face] < 0.5 ? 0 : 1;
    }
    return size * (glm::dvec3(draws) - 0.5);
}

glm::dvec3 on_torus(double radius, double tube, const glm::dvec4& draws) {
    const glm::dvec3 across = tube * on_rim(draws.y);
    const double out = 2 * radius * draws.w < radius + across.x ? across.x : -across.x;
    return (radius + out) * on_rim(draws.x) + kUp * across.z;
}

glm::dvec3 in_primitive(const Emitter& emitter, const Particle& particle, const glm::dvec4& draws) {
    const ShapeDesc& shape = emitter.desc.shape;
    const auto value = [&](const auto& varying, std::string_view key) {
        return emitter.value(varying, particle, key, "shape_");
    };
    const double radius = value(shape.radius, "radius");
    const glm::dvec3 in_disc = radius * (shape.surface ? 1 : std::sqrt(draws.y)) * on_rim(draws.x);
    switch (shape.type) {
        case ShapeType::Sphere:
            return radius * (shape.surface ? 1 : std::cbrt(draws.z)) *
                   within_cap(kUp, 180, draws.x, draws.y);
        case ShapeType::Box:
            return in_box(value(shape.size, "size"), shape.surface, draws);
        case ShapeType::Disc:
            return in_disc;
        case ShapeType::Cone:
            return (shape.surface ? std::sqrt(draws.z) : std::cbrt(draws.z)) *
                   (in_disc + kUp * value(shape.height, "height"));
        case ShapeType::Line:
            return {value(shape.length, "length") * (draws.x - 0.5), 0, 0};
        case ShapeType::Ring: {
            const double inner =
                shape.inner_radius ? value(*shape.inner_radius, "inner_radius") : radius;
            return std::sqrt(glm::mix(inner * inner, radius * radius, draws.y)) * on_rim(draws.x);
        }
        case ShapeType::Torus:
            return on_torus(
                radius,
                value(shape.tube_radius, "tube_radius") * (shape.surface ? 1 : std::sqrt(draws.z)),
                draws);
        case ShapeType::Point:
        case ShapeType::Mesh:
            break;
    }
    return glm::dvec3(0);
}

/// If the size varies, triangles are weighed unscaled, and then by rejection.
Spawn on_mesh(const ShapeDesc& shape, const glm::dvec3& size, const Dice& dice) {
    const glm::dvec4 draws = dice.row(kShapeStream);
    const Mesh& mesh = *shape.mesh.mesh;
    const auto corner = [&](std::size_t index) {
        return glm::dvec3(mesh.vertices[mesh.indices[index]].position);
    };
    const auto edge = [&](std::size_t first, std::size_t to) {
        return corner(first + to) - corner(first);
    };
    const glm::dvec3 weighed = shape.size.is_constant() ? shape.size.first() : glm::vec3(1);
    std::vector<double> areas;
    double total = 0;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        total += glm::length(glm::cross(edge(first, 1) * weighed, edge(first, 2) * weighed));
        areas.push_back(total);
    }
    const glm::dvec3 growth =
        glm::abs(glm::dvec3(size.y * size.z, size.z * size.x, size.x * size.y));
    std::size_t first = 0;
    for (std::uint32_t tries = 0; tries < 64; ++tries) {
        const glm::dvec2 pair = tries == 0 ? glm::dvec2(draws.z, draws.w)
                                           : glm::dvec2(dice.row(0xFFFF0000 + 4 * (tries - 1)));
        first = 3 * (std::ranges::upper_bound(areas, pair.x * total) - areas.begin());
        const glm::dvec3 normal = unit_or(glm::cross(edge(first, 1), edge(first, 2)), kUp);
        if (shape.size.is_constant() ||
            pair.y * std::max({growth.x, growth.y, growth.z}) <= glm::length(normal * growth)) {
            break;
        }
    }
    const glm::dvec4 along = draws.x + draws.y > 1 ? 1.0 - draws : draws;
    return {size * (corner(first) + edge(first, 1) * along.x + edge(first, 2) * along.y),
            unit_or(glm::cross(edge(first, 1) * size, edge(first, 2) * size), kUp)};
}

Spawn spawn_of(const Emitter& emitter, const Particle& particle) {
    const ShapeDesc& shape = emitter.desc.shape;
    const glm::dvec4 draws = emitter.dice(particle).row(kShapeStream);
    Spawn spawn{};
    if (shape.type == ShapeType::Mesh) {
        spawn = on_mesh(shape, emitter.value(shape.size, particle, "shape_size"),
                        emitter.dice(particle));
    } else {
        spawn.position = in_primitive(emitter, particle, draws);
        spawn.outward = unit_or(spawn.position, within_cap(kUp, 180, draws.x, draws.y));
    }
    const glm::dmat3 turn = turn_of(emitter.value(shape.rotation, particle, "shape_rotation"));
    return {turn * spawn.position, turn * spawn.outward};
}

}  // namespace

void launch(const Emitter& emitter, Particle& particle, const glm::dmat3& axes,
            const glm::dvec3& origin) {
    const EmitterDesc& desc = emitter.desc;
    particle.lifetime = std::max(emitter.value(desc.lifetime, particle, "lifetime"), 1e-6) *
                        emitter.effect.tick_rate * (1 + emitter.rounding.error(kFloatError));
    particle.end_age = particle.lifetime;

    const Spawn spawn = spawn_of(emitter, particle);
    particle.position = emitter.rounding.blurred(origin + axes * spawn.position, kFloatError);
    const glm::dvec3 aim = desc.outward
                               ? spawn.outward
                               : unit_or(emitter.value(desc.direction, particle, "direction"), kUp);
    const Dice dice = emitter.dice(particle);
    const glm::dvec3 heading = within_cap(aim, emitter.value(desc.spread, particle, "spread"),
                                          dice(kSpreadStream), dice(kSpreadStream + 1));
    particle.velocity = emitter.rounding.blurred(
        axes * heading * emitter.value(desc.speed, particle, "speed"), kFloatError);
}

}  // namespace bulti::twin
