#include "twin/solid.h"

#include "twin/geometry.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {
namespace {

/// A centre this far inside still counts as being on the surface.
constexpr double kContactDepth = 2e-3;

glm::dmat3 axes_of(const ColliderDesc& desc) {
    if (desc.type == ColliderType::Plane) {
        const glm::dvec3 normal = glm::normalize(glm::dvec3(desc.normal));
        return {side_of(normal), normal, glm::cross(side_of(normal), normal)};
    }
    return desc.type == ColliderType::Heightfield ? glm::dmat3(1) : turn_of(desc.rotation);
}

double enter_ball(const glm::dvec3& from, const glm::dvec3& travel, double radius) {
    const double closing = -glm::dot(from, travel);
    const double square = glm::dot(travel, travel);
    const double discriminant =
        closing * closing - square * (glm::dot(from, from) - radius * radius);
    return closing > 0 && discriminant >= 0
               ? std::max((closing - std::sqrt(discriminant)) / square, 0.0)
               : kInfinity;
}

double enter_capsule(const glm::dvec3& from, const glm::dvec3& travel, double radius,
                     double half_axis) {
    const double side = enter_ball(from * (1.0 - kUp), travel * (1.0 - kUp), radius);
    const bool hits_side = side <= 1 && std::abs(from.y + travel.y * side) <= half_axis;
    return std::min({hits_side ? side : kInfinity,
                     enter_ball(from - kUp * half_axis, travel, radius),
                     enter_ball(from + kUp * half_axis, travel, radius)});
}

double enter_box(const glm::dvec3& from, const glm::dvec3& travel, const glm::dvec3& half_size) {
    double entry = -kInfinity;
    double exit = kInfinity;
    for (int axis = 0; axis < 3; ++axis) {
        const double along = travel[axis] < 0 ? -from[axis] : from[axis];
        const double speed = std::max(std::abs(travel[axis]), 1e-20);
        entry = std::max(entry, (-half_size[axis] - along) / speed);
        exit = std::min(exit, (half_size[axis] - along) / speed);
    }
    return entry >= 0 && entry < exit ? entry : kInfinity;
}

/// Along X and Z. The map must be at least 2 by 2.
glm::dvec2 cell_of(const ColliderDesc& desc) {
    const Image& image = *desc.heights.image;
    return glm::dvec2(desc.size.x, desc.size.z) / glm::dvec2(image.width - 1, image.height - 1);
}

}  // namespace

Solid::Solid(const Emitter& emitter, const ColliderDesc& desc, std::string_view owner,
             const Particle& start, const Particle& end)
    : desc_(desc),
      lean_(emitter.rounding.lean()),
      axes_(axes_of(desc)),
      centre_(emitter.value(desc.position, end, "position", owner)),
      shift_(centre_ - emitter.value(desc.position, start, "position", owner)),
      seconds_(emitter.seconds(end.age - start.age)),
      radius_(emitter.value(desc.radius, end, "radius", owner)),
      half_axis_(desc.type == ColliderType::Capsule ? std::max(0.5 * desc.height - radius_, 0.0)
                                                    : 0) {}

Hit Solid::sweep(const glm::dvec3& from, const glm::dvec3& travel, double ball) const {
    const Line line = line_of(from, travel);
    const double part =
        desc_.type == ColliderType::Heightfield ? march(line, ball) : meet(line, ball);
    if (part > 1) {
        return {};
    }
    const Probe touch = probe(line.at(part));
    const double lift = std::clamp(ball + kSkin - touch.distance, 0.0, kContactDepth);
    return {
        .part = part,
        .position = centre_ + axes_ * (line.at(part) + touch.normal * lift) - shift_ * (1 - part),
        .normal = axes_ * touch.normal,
        .surface_velocity = shift_ / std::max(seconds_, 1e-9)};
}

double Solid::entry(const glm::dvec3& from, const glm::dvec3& travel) const {
    const Line line = line_of(from, travel);
    return probe(line.from).distance < 0 ? 0 : meet(line, 0);
}

double Solid::exit(const glm::dvec3& from, const glm::dvec3& travel) const {
    const Line line = line_of(from, travel);
    const Line back{line.at(1), -line.travel};
    return probe(back.from).distance > 0 ? saturated(1 - meet(back, 0)) : kInfinity;
}

Solid::Line Solid::line_of(const glm::dvec3& from, const glm::dvec3& travel) const {
    return {(from + shift_ - centre_) * axes_, (travel - shift_) * axes_};
}

// A box grows with square corners, so its distance is that to the plane of the nearest face.
Solid::Probe Solid::probe(const glm::dvec3& point) const {
    if (desc_.type == ColliderType::Plane) {
        return {kUp, point.y};
    }
    if (desc_.type == ColliderType::Heightfield) {
        return probe_heights(point);
    }
    if (desc_.type == ColliderType::Box) {
        const glm::dvec3 beyond = glm::abs(point) - 0.5 * glm::dvec3(desc_.size);
        const int face = beyond.y >= std::max(beyond.x, beyond.z) ? 1
                         : beyond.x >= beyond.z                   ? 0
                                                                  : 2;
        Probe result{.distance = beyond[face]};
        result.normal[face] = point[face] < 0 ? -1 : 1;
        return result;
    }
    const glm::dvec3 offset = point - kUp * std::clamp(point.y, -half_axis_, half_axis_);
    return {unit_or(offset, kUp), glm::length(offset) - radius_};
}

Solid::Probe Solid::probe_heights(const glm::dvec3& point) const {
    const Image& image = *desc_.heights.image;
    const glm::dvec2 cell = cell_of(desc_);
    const glm::dvec2 last(image.width - 1, image.height - 1);
    const glm::dvec2 place = glm::dvec2(point.x, point.z) / cell + last / 2.0;
    if (place != glm::clamp(place, glm::dvec2(0), last)) {
        return {kUp, kInfinity};
    }
    const glm::uvec2 corner(glm::min(glm::floor(place), last - 1.0));
    const glm::dvec2 inside = place - glm::dvec2(corner);
    const auto height = [&](double x, double z) {
        const auto row = [&](std::uint32_t y) {
            return glm::mix<double>(image.get(corner.x, y).r, image.get(corner.x + 1, y).r, x);
        };
        return desc_.size.y * glm::mix(row(corner.y), row(corner.y + 1), z);
    };
    const glm::dvec3 normal =
        glm::normalize(glm::dvec3((height(0, inside.y) - height(1, inside.y)) / cell.x, 1,
                                  (height(inside.x, 0) - height(inside.x, 1)) / cell.y));
    return {normal, (point.y - height(inside.x, inside.y)) * normal.y};
}

// A sliding ball travels at right angles to the normal, where rounding decides.
bool Solid::presses(const Probe& touch, const Line& line) const {
    return glm::dot(touch.normal, line.travel) <
           lean_ * kFloatError * (glm::length(line.travel) + glm::length(shift_));
}

// A centre that starts inside passes out freely. A ball that only overlaps can go no further in.
double Solid::meet(const Line& line, double ball) const {
    if (const Probe start = probe(line.from); start.distance <= ball) {
        return start.distance > -kContactDepth && presses(start, line) ? 0 : kInfinity;
    }
    if (desc_.type == ColliderType::Plane) {
        return line.travel.y < 0 ? (ball - line.from.y) / line.travel.y : kInfinity;
    }
    return desc_.type == ColliderType::Box
               ? enter_box(line.from, line.travel, 0.5 * glm::dvec3(desc_.size) + ball)
               : enter_capsule(line.from, line.travel, radius_ + ball, half_axis_);
}

// Goes in steps of half a cell until inside, and then halves the last step ten times.
double Solid::march(const Line& line, double ball) const {
    const double step = 0.5 * std::min(cell_of(desc_).x, cell_of(desc_).y);
    if (probe(line.from).distance < -step) {
        return kInfinity;
    }
    const double stride = std::max(step / std::max(glm::length(line.travel), 1e-20), 1.0 / 256);
    double outside = 0;
    double inside = 0;
    bool was_clear = false;
    while (true) {
        const Probe here = probe(line.at(inside));
        if (here.distance <= ball && (was_clear || presses(here, line))) {
            break;
        }
        if (inside >= 1) {
            return kInfinity;
        }
        was_clear = was_clear || here.distance > ball;
        outside = inside;
        inside = std::min(inside + stride, 1.0);
    }
    for (int halving = 0; halving < 10; ++halving) {
        const double middle = (outside + inside) / 2;
        (probe(line.at(middle)).distance <= ball ? inside : outside) = middle;
    }
    return probe(line.at(inside)).distance < -step ? kInfinity : inside;
}

}  // namespace bulti::twin
