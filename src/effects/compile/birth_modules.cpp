// Where and how particles start, and the events that give them children.
#include "effects/compile/modules.h"

#include <bit>
#include <numeric>

namespace bulti::effects {
namespace {

static_assert(static_cast<std::uint32_t>(ShapeType::Sphere) == hlsl::kBirthShapeSphere &&
              static_cast<std::uint32_t>(ShapeType::Box) == hlsl::kBirthShapeBox &&
              static_cast<std::uint32_t>(ShapeType::Disc) == hlsl::kBirthShapeDisc &&
              static_cast<std::uint32_t>(ShapeType::Cone) == hlsl::kBirthShapeCone &&
              static_cast<std::uint32_t>(ShapeType::Line) == hlsl::kBirthShapeLine &&
              static_cast<std::uint32_t>(ShapeType::Ring) == hlsl::kBirthShapeRing &&
              static_cast<std::uint32_t>(ShapeType::Torus) == hlsl::kBirthShapeTorus &&
              static_cast<std::uint32_t>(ShapeType::Mesh) == hlsl::kBirthShapeMesh);
static_assert(static_cast<std::uint32_t>(Trigger::Birth) == hlsl::kTriggerBirth &&
              static_cast<std::uint32_t>(Trigger::Death) == hlsl::kTriggerDeath &&
              static_cast<std::uint32_t>(Trigger::Collision) == hlsl::kTriggerCollision &&
              static_cast<std::uint32_t>(Trigger::Interval) == hlsl::kTriggerInterval);

void set_shape(Module& spawn, const ShapeDesc& shape) {
    using enum ShapeType;
    const ShapeType type = shape.type;
    if (type == Sphere || type == Disc || type == Cone || type == Ring || type == Torus) {
        spawn.set(hlsl::kSpawnRadius, "shape_radius", shape.radius);
    }
    if (type == Box || type == Mesh) {
        spawn.set(hlsl::kSpawnSize, "shape_size", shape.size);
    } else if (type == Line) {
        spawn.set(hlsl::kSpawnExtent, "shape_length", shape.length);
    } else if (type == Cone) {
        spawn.set(hlsl::kSpawnExtent, "shape_height", shape.height);
    } else if (type == Torus) {
        spawn.set(hlsl::kSpawnExtent, "shape_tube_radius", shape.tube_radius);
    } else if (type == Ring) {
        spawn.set(hlsl::kSpawnExtent, shape.inner_radius ? "shape_inner_radius" : "shape_radius",
                  shape.inner_radius.value_or(shape.radius));
    }
    spawn.set(hlsl::kSpawnRotation, "shape_rotation", shape.rotation);
}

/// Whether its own births inherit the velocity of an expression, or that carries particles which
/// have events or are children.
bool needs_offset_velocity(const EmitterSource& source) {
    const EmitterDesc& emitter = source.emitter;
    const bool has_family = source.plan.is_child || !source.plan.events.empty();
    return emitter.path.empty() && emitter.position.expression &&
           (!emitter.inherit_velocity.is(0.0F) || (emitter.space == Space::Local && has_family));
}

}  // namespace

void write_birth(ProgramWriter& program, CompiledEmitter& compiled) {
    const EmitterDesc& emitter = program.source.emitter;
    const ShapeDesc& shape = emitter.shape;
    const bool inherits = !emitter.inherit_velocity.is(0.0F);
    const bool has_moving_offset = needs_offset_velocity(program.source);
    program.header.shape = static_cast<std::uint32_t>(shape.type);
    program.enable(hlsl::kProgramBornOnSurface, shape.surface);
    program.enable(hlsl::kProgramFliesOutward, emitter.outward);
    program.enable(hlsl::kProgramInheritsVelocity, inherits);
    program.enable(hlsl::kProgramMovingOffset, has_moving_offset);

    Module spawn = program.begin_module(true);
    if (emitter.lifetime.expression) {
        program.enable(hlsl::kProgramComputedLifetime);
        spawn.set(hlsl::kSpawnLifetime, "lifetime", emitter.lifetime);
    } else {
        const Range<float>& lifetime = emitter.lifetime.keys.front().value;
        program.enable(hlsl::kProgramRangedLifetime, lifetime.low != lifetime.high);
        program.timing.y = lifetime.low;
        program.timing.z = lifetime.high - lifetime.low;
    }
    spawn.set(hlsl::kSpawnInheritVelocity, "inherit_velocity", emitter.inherit_velocity);
    set_shape(spawn, shape);
    program.write(BULTI_MODULE_KIND(Spawn), hlsl::kSpawnModule, spawn, has_moving_offset ? 3 : 1);
    if (shape.type == ShapeType::Mesh) {
        AssetList& assets = program.source.assets;
        constexpr std::size_t kTurnsOfSearch = 24;
        const bool stretches = !shape.size.is_constant();
        program.enable(hlsl::kProgramStretchesMesh, stretches);
        program.count_loop_turns(stretches ? hlsl::kMaxSurfaceTries * kTurnsOfSearch : 0);
        compiled.surface = assets.add(assets.baker().surface(
            shape.mesh.mesh, stretches ? glm::vec3(1.0F) : shape.size.first()));
    }

    Module launch = program.begin_module();
    launch.set(hlsl::kLaunchDirection, "direction", emitter.direction);
    launch.set(hlsl::kLaunchSpread, "spread", emitter.spread);
    launch.set(hlsl::kLaunchSpeed, "speed", emitter.speed);
    program.write(BULTI_MODULE_KIND(Launch), hlsl::kLaunchModule, launch);
}

void write_events(ProgramWriter& program, CompiledEmitter& compiled) {
    const EmitterDesc& emitter = program.source.emitter;
    const EmitterPlan& plan = program.source.plan;
    const auto count = static_cast<std::uint32_t>(plan.events.size());
    const std::uint32_t first = program.add_rows(count);
    program.header.events = {first, count};
    program.header.events_per_tick = plan.events_per_tick;
    program.enable(hlsl::kProgramHasEvents, count > 0);
    for (std::uint32_t number = 0; number < count; ++number) {
        const auto& [trigger, desc, child] = plan.events[number];
        const auto interval = static_cast<float>(desc->interval * program.source.effect.tick_rate);
        program.set_rows(first + number, glm::uvec4(static_cast<std::uint32_t>(trigger),
                                                    std::bit_cast<std::uint32_t>(interval), 0, 0));
        const std::uint32_t flags =
            (desc->inherit_color ? hlsl::kInheritsColor : 0) |
            (desc->inherit_size ? hlsl::kInheritsSize : 0) |
            (desc->along_normal && trigger == Trigger::Collision ? hlsl::kAlongNormal : 0);
        compiled.events.push_back({child,
                                   trigger,
                                   {.first = number * hlsl::kRowsPerEvent,
                                    .rows_per_slot = count * hlsl::kRowsPerEvent,
                                    .events_per_tick = plan.events_per_tick,
                                    .children = desc->count,
                                    .flags = flags,
                                    .interval = interval,
                                    .inherit_velocity = desc->inherit_velocity}});
    }

    Module inherit;
    if (count > 0) {
        inherit = program.begin_module();
        inherit.set(hlsl::kSpeedScale, "speed_scale", emitter.speed_scale);
        inherit.set(hlsl::kColor, "color", emitter.color);
        inherit.set(hlsl::kSize, "size", emitter.size);
    }
    program.write(BULTI_MODULE_KIND(Inherit), hlsl::kInheritModule, inherit,
                  needs_offset_velocity(program.source) ? 3 * count : count);
    program.count_loop_turns(std::size_t{count} * (plan.events_per_tick + 1));
}

}  // namespace bulti::effects
