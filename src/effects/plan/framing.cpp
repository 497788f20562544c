#include "effects/plan/framing.h"

#include "effects/plan/effect_plan.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bulti {
namespace {

class ReachEstimate {
public:
    explicit ReachEstimate(const EffectDesc& effect) : effect_(effect) {
        for (const PropertyDesc& property : effect.properties) {
            values_.push_back(property.value);
        }
    }

    /// Where the emitter's particles go, from births within `origins`.
    [[nodiscard]] Bounds around(Bounds origins, const EmitterDesc& emitter) const {
        const Bounds flight = flight_of(emitter);
        const LookReach look = look_of(emitter);
        const glm::vec3 margin = reach_of(emitter.shape) + look.by_size * largest(emitter.size) +
                                 look.by_velocity * largest(emitter.speed);
        Bounds centres{.low = origins.low + flight.low, .high = origins.high + flight.high};
        if (emitter.collision) {
            centres.low.y = std::max(centres.low.y, ground_below(origins.high.y));
        }
        return {.low = centres.low - margin, .high = centres.high + margin};
    }

    [[nodiscard]] Bounds origins_of(const EmitterDesc& emitter) const {
        Bounds origins;
        for (const PathKey& key : emitter.path) {
            origins.include(key.position);
        }
        return origins.empty() ? spread_of(emitter.position) : origins;
    }

    [[nodiscard]] LookReach look_of(const EmitterDesc& emitter) const {
        const glm::vec3 scale(1.0F, emitter.ribbon ? 1.0F : largest(emitter.aspect), 1.0F);
        const bool stands_upright = emitter.align == Alignment::Camera &&
                                    emitter.rotation.is(0.0F) && emitter.spin.is(0.0F);
        const float longest = 0.5F * std::max(scale.y, 1.0F);
        LookReach reach{.by_size =
                            stands_upright ? glm::vec3(0.5F, longest, 0.5F) : glm::vec3(longest)};
        if (emitter.mesh) {
            reach.by_size = glm::vec3(0.0F);
            for (const Vertex& vertex : emitter.mesh->mesh->vertices) {
                reach.by_size = glm::max(reach.by_size, glm::length(vertex.position * scale));
            }
        }
        if (emitter.trail) {
            reach.by_size = glm::max(reach.by_size, 0.5F * largest(emitter.trail->width));
        }
        if (emitter.align == Alignment::Velocity && !emitter.ribbon) {
            reach.by_velocity = 0.5F * largest(emitter.stretch);
        }
        return reach;
    }

private:
    /// The height of the highest level plane that is not above `height`.
    [[nodiscard]] float ground_below(float height) const {
        float ground = std::numeric_limits<float>::lowest();
        for (const ColliderDesc& collider : effect_.colliders) {
            const glm::vec3& normal = collider.normal;
            const bool is_level = normal.x == 0.0F && normal.y > 0.0F && normal.z == 0.0F;
            const float level = spread_of(collider.position).low.y;
            if (collider.type == ColliderType::Plane && is_level && level <= height) {
                ground = std::max(ground, level);
            }
        }
        return ground;
    }

    [[nodiscard]] Interval span_of(const Varying<float>& number) const {
        const Interval bounds = bounds_of(number, effect_.properties);
        if (std::isfinite(bounds.low) && std::isfinite(bounds.high)) {
            return bounds;
        }
        const double typical = evaluate(*number.expression, 1.0, values_, 1.0).x;
        return {typical, typical};
    }

    [[nodiscard]] float largest(const Varying<float>& number) const {
        const Interval span = span_of(number);
        return static_cast<float>(std::max(std::abs(span.low), std::abs(span.high)));
    }

    [[nodiscard]] Bounds spread_of(const Varying<glm::vec3>& vector) const {
        constexpr int kSeconds = 10;
        Bounds bounds;
        for (int second = 0; vector.expression && second < kSeconds; ++second) {
            bounds.include(glm::vec3(evaluate(*vector.expression, second, values_, second)));
        }
        for (std::size_t key = 0; !vector.expression && key < vector.keys.size(); ++key) {
            bounds.include(vector.keys[key].value.low);
            bounds.include(vector.keys[key].value.high);
        }
        return bounds;
    }

    [[nodiscard]] glm::vec3 middle_of(const Varying<glm::vec3>& vector) const {
        const Bounds bounds = spread_of(vector);
        return 0.5F * (bounds.low + bounds.high);
    }

    [[nodiscard]] glm::vec3 reach_of(const ShapeDesc& shape) const {
        const float radius = largest(shape.radius);
        glm::vec3 reach(0.0F);
        switch (shape.type) {
            case ShapeType::Point:
                break;
            case ShapeType::Sphere:
                return glm::vec3(radius);
            case ShapeType::Box:
                reach = spread_of(shape.size).high * 0.5F;
                break;
            case ShapeType::Disc:
            case ShapeType::Ring:
                reach = {radius, 0.0F, radius};
                break;
            case ShapeType::Cone:
                reach = {radius, largest(shape.height), radius};
                break;
            case ShapeType::Line:
                reach.x = 0.5F * largest(shape.length);
                break;
            case ShapeType::Torus:
                reach = glm::vec3(radius, 0.0F, radius) + largest(shape.tube_radius);
                break;
            case ShapeType::Mesh:
                for (const Vertex& vertex : shape.mesh.mesh->vertices) {
                    reach = glm::max(reach, glm::abs(vertex.position));
                }
                reach *= spread_of(shape.size).high;
                break;
        }
        const glm::mat3 turn = rotation_from_degrees(middle_of(shape.rotation));
        return glm::mat3(glm::abs(turn[0]), glm::abs(turn[1]), glm::abs(turn[2])) * reach;
    }

    /// The directions within the emitter's spread that reach furthest along each axis.
    [[nodiscard]] Bounds directions_of(const EmitterDesc& emitter) const {
        if (emitter.outward || !emitter.direction.is_constant()) {
            return {glm::vec3(-1.0F), glm::vec3(1.0F)};
        }
        const float spread = glm::radians(largest(emitter.spread));
        const glm::vec3 angles =
            glm::acos(glm::clamp(glm::normalize(emitter.direction.first()), -1.0F, 1.0F));
        return {.low = glm::cos(glm::min(angles + spread, glm::radians(180.0F))),
                .high = glm::cos(glm::max(angles - spread, 0.0F))};
    }

    [[nodiscard]] Bounds flight_of(const EmitterDesc& emitter) const {
        constexpr int kSteps = 16;
        constexpr double kLeastDrag = 1e-6;
        const Bounds directions = directions_of(emitter);
        const Interval speeds = span_of(emitter.speed);
        const double drag = std::max(span_of(emitter.drag).low, kLeastDrag);
        const float scale = largest(emitter.speed_scale);
        Bounds bounds;
        for (int step = 0; step <= kSteps; ++step) {
            const double age = static_cast<double>(largest(emitter.lifetime)) * step / kSteps;
            const double coast = -std::expm1(-drag * age) / drag;
            const glm::vec3 fall =
                middle_of(emitter.gravity) * static_cast<float>((age - coast) / drag);
            for (const double speed : {speeds.low, speeds.high}) {
                bounds.include(scale * (fall + directions.low * static_cast<float>(speed * coast)));
                bounds.include(scale *
                               (fall + directions.high * static_cast<float>(speed * coast)));
            }
        }
        return bounds;
    }

    const EffectDesc& effect_;
    std::vector<glm::vec4> values_;
};

}  // namespace

LookReach reach_of_look(const EffectDesc& effect, const EmitterDesc& emitter) {
    return ReachEstimate(effect).look_of(emitter);
}

Bounds estimate_bounds(const EffectDesc& effect) {
    const tl::expected<EffectPlan, std::vector<PlanProblem>> plan = plan_effect(effect);
    if (!plan) {
        return {};
    }
    const ReachEstimate estimate(effect);
    std::vector<Bounds> origins(effect.emitters.size());
    Bounds all;
    for (const std::uint32_t index : plan->order) {
        const EmitterDesc& emitter = effect.emitters[index];
        if (!plan->emitters[index].is_child) {
            origins[index] = estimate.origins_of(emitter);
        }
        const Bounds bounds = estimate.around(origins[index], emitter);
        for (const PlannedEvent& event : plan->emitters[index].events) {
            origins[event.child].include(bounds);
        }
        all.include(bounds);
    }
    return all;
}

}  // namespace bulti
