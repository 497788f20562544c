#include "effects/emitter_budget.h"

#include <algorithm>
#include <cmath>

namespace bulti {
namespace {

constexpr double kDefaultRate = 100.0;

/// The most burst particles born within any `window` seconds.
std::uint64_t most_burst_particles(std::vector<Burst> bursts, double window) {
    std::ranges::sort(bursts, {}, &Burst::time);
    std::uint64_t most = 0;
    std::uint64_t inside = 0;
    std::size_t oldest = 0;
    for (const Burst& burst : bursts) {
        inside += burst.count;
        while (bursts[oldest].time < burst.time - window) {
            inside -= bursts[oldest++].count;
        }
        most = std::max(most, inside);
    }
    return most;
}

float largest(const Curve<float>& curve) {
    float most = 0.0F;
    for (const CurveKey<float>& key : curve.keys) {
        most = std::max({most, std::abs(key.value.low), std::abs(key.value.high)});
    }
    return most;
}

glm::vec3 shape_reach(const ShapeDesc& shape) {
    glm::vec3 reach(0.0F);
    switch (shape.type) {
        case ShapeType::Point:
            break;
        case ShapeType::Sphere:
            return glm::vec3(shape.radius);
        case ShapeType::Box:
            reach = shape.size * 0.5F;
            break;
        case ShapeType::Disc:
            reach = {shape.radius, 0.0F, shape.radius};
            break;
        case ShapeType::Cone:
            reach = {shape.radius, shape.height, shape.radius};
            break;
    }
    const glm::mat3 turn = rotation_from_degrees(shape.rotation);
    return glm::mat3(glm::abs(turn[0]), glm::abs(turn[1]), glm::abs(turn[2])) * reach;
}

/// The directions within the emitter's spread that reach furthest along each axis.
Bounds direction_bounds(const EmitterDesc& emitter) {
    const float half_turn = glm::radians(180.0F);
    const float spread = emitter.outward ? half_turn : glm::radians(emitter.spread);
    const glm::vec3 angles = glm::acos(glm::clamp(glm::normalize(emitter.direction), -1.0F, 1.0F));
    return {.low = glm::cos(glm::min(angles + spread, half_turn)),
            .high = glm::cos(glm::max(angles - spread, 0.0F))};
}

Bounds flight_bounds(const EmitterDesc& emitter) {
    constexpr int kSteps = 16;
    constexpr double kLeastDrag = 1e-6;
    const Bounds directions = direction_bounds(emitter);
    const double drag = std::max<double>(emitter.drag, kLeastDrag);
    const float scale = largest(emitter.speed_scale);
    Bounds bounds;
    for (int step = 0; step <= kSteps; ++step) {
        const double age = static_cast<double>(emitter.lifetime.high) * step / kSteps;
        const double coast = -std::expm1(-drag * age) / drag;
        const glm::vec3 fall = emitter.gravity * static_cast<float>((age - coast) / drag);
        for (const float speed : {emitter.speed.low, emitter.speed.high}) {
            bounds.include(scale * (fall + directions.low * speed * static_cast<float>(coast)));
            bounds.include(scale * (fall + directions.high * speed * static_cast<float>(coast)));
        }
    }
    return bounds;
}

}  // namespace

double birth_rate(const EmitterDesc& emitter) {
    return emitter.rate.value_or(emitter.bursts.empty() ? kDefaultRate : 0.0);
}

std::uint64_t required_capacity(const EmitterDesc& emitter, std::uint32_t tick_rate) {
    if (emitter.capacity) {
        return std::max(*emitter.capacity, 1U);
    }
    // A slot is freed in the tick after the one in which its particle dies. The second tick
    // covers a lifetime that rounds up across the end of a tick.
    const double window = emitter.lifetime.high + 2.0 / tick_rate;
    const std::uint64_t steady =
        static_cast<std::uint64_t>(std::ceil(birth_rate(emitter) * window));
    return std::max<std::uint64_t>(steady + most_burst_particles(emitter.bursts, window), 1);
}

Bounds estimate_bounds(const EmitterDesc& emitter) {
    Bounds origins;
    for (const PathKey& key : emitter.path) {
        origins.include(key.position);
    }
    if (origins.empty()) {
        origins.include(emitter.position);
    }
    const Bounds flight = flight_bounds(emitter);
    const glm::vec3 margin =
        shape_reach(emitter.shape) + 0.5F * largest(emitter.size) * std::max(emitter.aspect, 1.0F);
    return {.low = origins.low + flight.low - margin, .high = origins.high + flight.high + margin};
}

}  // namespace bulti
