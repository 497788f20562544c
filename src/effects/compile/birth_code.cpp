#include "effects/compile/birth_code.h"

#include <fmt/core.h>

namespace bulti::effects {
namespace {

/// Areas are those of the mesh under `scale`, so that births stay uniform when it is stretched.
std::vector<hlsl::SurfaceTriangle> make_surface(const Mesh& mesh, const glm::vec3& scale) {
    std::vector<hlsl::SurfaceTriangle> triangles;
    double area = 0.0;
    for (std::size_t first = 0; first + 2 < mesh.indices.size(); first += 3) {
        const glm::vec3& a = mesh.vertices[mesh.indices[first]].position;
        const glm::vec3& b = mesh.vertices[mesh.indices[first + 1]].position;
        const glm::vec3& c = mesh.vertices[mesh.indices[first + 2]].position;
        area +=
            0.5 * glm::length(glm::cross(glm::dvec3((b - a) * scale), glm::dvec3((c - a) * scale)));
        triangles.push_back({.a = a, .area_so_far = static_cast<float>(area), .b = b, .c = c});
    }
    triangles.at(0).count = static_cast<std::uint32_t>(triangles.size());
    return triangles;
}

/// A Spawn, from the functions of shapes.hlsli and the random numbers `u`.
std::string spawn_in_shape(CodeWriter& code, const ShapeDesc& shape) {
    const std::string_view part = shape.surface ? "on" : "in";
    const auto at = [](const std::string& point) { return fmt::format("spawn_at({}, u)", point); };
    const auto radius = [&] { return code.define("shape_radius", shape.radius); };
    switch (shape.type) {
        case ShapeType::Point:
            break;
        case ShapeType::Sphere:
            return at(fmt::format("{}_sphere({}, u)", part, radius()));
        case ShapeType::Box:
            return at(fmt::format("{}_box({}, u)", part, code.define("shape_size", shape.size)));
        case ShapeType::Disc:
            return at(fmt::format("{}_disc({}, u)", part, radius()));
        case ShapeType::Line:
            return at(fmt::format("in_line({}, u)", code.define("shape_length", shape.length)));
        case ShapeType::Mesh:
            return fmt::format("spawn_on_surface({}, u)", code.define("shape_size", shape.size));
        case ShapeType::Cone: {
            const std::string height = code.define("shape_height", shape.height);
            return at(fmt::format("{}_cone({}, {}, u)", part, radius(), height));
        }
        case ShapeType::Ring: {
            const std::string outer = radius();
            const std::string inner =
                shape.inner_radius ? code.define("shape_inner_radius", *shape.inner_radius) : outer;
            return at(fmt::format("in_ring({}, {}, u)", outer, inner));
        }
        case ShapeType::Torus: {
            const std::string tube = code.define("shape_tube_radius", shape.tube_radius);
            return at(fmt::format("{}_torus({}, {}, u)", part, radius(), tube));
        }
    }
    return at("float3(0, 0, 0)");
}

}  // namespace

void write_birth(CodeWriter& code, const EmitterDesc& emitter, CompiledEmitter& compiled) {
    // A constant position is the schedule's path instead.
    if (emitter.path.empty() && !emitter.position.is_constant()) {
        code.define("offset", emitter.position);
    } else {
        code.function("float3 emitter_offset(Particle particle)", "return 0;");
    }
    code.define("lifetime", emitter.lifetime);

    const ShapeDesc& shape = emitter.shape;
    if (shape.type == ShapeType::Mesh) {
        compiled.surface = make_surface(
            *shape.mesh.mesh, shape.size.expression ? glm::vec3(1.0F) : shape.size.first());
    }
    const std::string spawn = spawn_in_shape(code, shape);
    const std::string turn = code.define("shape_rotation", shape.rotation);
    code.function("Spawn emitter_spawn(Particle particle)",
                  fmt::format("const float4 u = random4(particle, kRandomShape);\n"
                              "Spawn spawn = {};\n"
                              "[branch] if (any({} != 0)) {{\n"
                              "spawn.position = turn_by_degrees(spawn.position, {});\n"
                              "spawn.outward = turn_by_degrees(spawn.outward, {});\n"
                              "}}\n"
                              "return spawn;",
                              spawn, turn, turn, turn));

    code.flag("kOutward", emitter.outward);
    code.define("direction", emitter.direction);
    code.define("spread", emitter.spread);
    code.define("speed", emitter.speed);
    code.flag("kInheritsVelocity", !emitter.inherit_velocity.is(0.0F));
    code.define("inherit_velocity", emitter.inherit_velocity);
}

void write_events(CodeWriter& code, const EmitterPlan& plan, std::uint32_t tick_rate,
                  CompiledEmitter& compiled) {
    std::string triggers;
    std::string intervals;
    for (const PlannedEvent& event : plan.events) {
        const EventDesc& desc = *event.desc;
        const float interval = static_cast<float>(desc.interval * tick_rate);
        const std::size_t number = compiled.events.size();
        triggers += fmt::format("number == {} ? {} : ", number, static_cast<int>(event.trigger));
        intervals += fmt::format("number == {} ? {} : ", number, code.value(interval));
        compiled.events.push_back(
            {.child = event.child,
             .trigger = event.trigger,
             .constants = {
                 .count = desc.count,
                 .parent_capacity = plan.capacity,
                 .bits_per_slot = plan.events_per_tick,
                 .interval = interval,
                 .inherit_velocity = desc.inherit_velocity,
                 .along_normal = desc.along_normal && event.trigger == Trigger::Collision ? 1U : 0U,
                 .inherit = {glm::vec3(desc.inherit_color ? 1.0F : 0.0F),
                             desc.inherit_size ? 1.0F : 0.0F}}});
    }
    static_assert(static_cast<std::uint32_t>(Trigger::Interval) == hlsl::kTriggerInterval);
    code.count("kEventCount", plan.events.size());
    code.count("kEventBitsPerSlot", plan.events_per_tick);
    code.function("uint emitter_trigger(uint number)", fmt::format("return {}0;", triggers));
    code.function("float emitter_interval(uint number)", fmt::format("return {}1;", intervals));
}

}  // namespace bulti::effects
