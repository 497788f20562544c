#include "io/format/effect_fields.h"

#include "effects/effect_plan.h"
#include "io/format/field_helpers.h"

#include <limits>

namespace bulti::io::format {
namespace {

constexpr std::array<std::string_view, 5> kShapeTypes{"point", "sphere", "box", "disc", "cone"};
constexpr std::array<std::string_view, 2> kSpaces{"world", "local"};
constexpr std::array<std::string_view, 4> kBlendModes{"alpha", "additive", "premultiplied",
                                                      "opaque"};
constexpr std::array<std::string_view, 3> kAlignments{"camera", "velocity", "axis"};

FieldTable burst_fields(Burst& burst) {
    return {
        {.key = "time", .slot = &burst.time, .limits = kTime, .doc = "When the burst happens."},
        {.key = "count",
         .slot = &burst.count,
         .limits = {0, kMaxBurstParticles},
         .doc = "How many particles are born."},
    };
}

FieldTable path_fields(PathKey& key) {
    return {
        {.key = "time",
         .slot = &key.time,
         .limits = kTime,
         .doc = "When the emitter is here. No earlier than the point before."},
        {.key = "position",
         .slot = &key.position,
         .limits = kCoordinate,
         .doc = "Where the emitter is."},
    };
}

FieldTable shape_fields(ShapeDesc& shape) {
    using enum ShapeType;
    const Condition has_extent{shape.type != Point, "type", R"("sphere", "box", "disc" or "cone")"};
    return {
        {.key = "type",
         .slot = choice(shape.type, kShapeTypes),
         .doc = "A disc lies in XZ. A cone has its tip at the emitter and opens along +Y."},
        {.key = "radius",
         .slot = varies(shape.radius, Moment::Spawn),
         .limits = kLength,
         .doc = "Of a cone, the radius of its open end.",
         .only_if = {shape.type != Point && shape.type != Box, "type",
                     R"("sphere", "disc" or "cone")"}},
        {.key = "height",
         .slot = varies(shape.height, Moment::Spawn),
         .limits = kLength,
         .doc = "From the tip to the open end.",
         .only_if = {shape.type == Cone, "type", R"("cone")"}},
        {.key = "size",
         .slot = varies(shape.size, Moment::Spawn),
         .limits = kLength,
         .doc = "From edge to edge.",
         .only_if = {shape.type == Box, "type", R"("box")"}},
        {.key = "surface",
         .slot = &shape.surface,
         .doc = "Births on the skin alone: a disc's rim, a cone's slope.",
         .only_if = has_extent},
        {.key = "rotation",
         .slot = varies(shape.rotation, Moment::Spawn),
         .limits = kTurn,
         .doc = "Turns the shape, but not the emitter's `direction`.",
         .only_if = has_extent},
    };
}

FieldTable birth_fields(EmitterDesc& emitter) {
    constexpr Limits kEntries{0, 100'000, "entries"};
    return {
        {.key = "name",
         .slot = &emitter.name,
         .doc = "No two emitters share a name. It seeds the emitter's random numbers.",
         .absent = "`emitter1`, `emitter2`... by position"},
        {.key = "position",
         .slot = varies(emitter.position, Moment::Spawn),
         .limits = kCoordinate,
         .doc = "Where the emitter is."},
        {.key = "path",
         .slot = list(emitter.path, path_fields),
         .limits = kEntries,
         .doc = "Moves the emitter over time. Takes the place of `position`."},
        {.key = "space",
         .slot = choice(emitter.space, kSpaces),
         .doc = "Local particles are carried along with the emitter."},
        {.key = "rate",
         .slot = &emitter.rate,
         .limits = {0, kMaxRate, "a second"},
         .doc = "Steady births.",
         .absent = "100, or 0 with bursts"},
        {.key = "bursts",
         .slot = list(emitter.bursts, burst_fields),
         .limits = kEntries,
         .doc = "Births all at once, in any order."},
        {.key = "capacity",
         .slot = &emitter.capacity,
         .limits = {1, kMaxCapacity},
         .doc = "The most particles alive at once. Births beyond it are dropped and counted.",
         .absent = "enough for every birth"},
        {.key = "shape",
         .slot = subtable(emitter.shape, shape_fields, "type"),
         .doc = "Where particles are born, evenly.",
         .absent = "a point"},
        {.key = "lifetime",
         .slot = varies(emitter.lifetime, Moment::Spawn),
         .limits = {kTiny, kMaxTime, "s"},
         .doc = "How long a particle lives."},
    };
}

FieldTable motion_fields(EmitterDesc& emitter) {
    return {
        {.key = "direction",
         .slot = varying_direction(emitter.direction, Moment::Birth),
         .limits = kFactor,
         .doc = "The way that particles set off."},
        {.key = "outward",
         .slot = &emitter.outward,
         .doc = "Sets off away from the shape's origin. Takes the place of `direction`."},
        {.key = "spread",
         .slot = varies(emitter.spread, Moment::Birth),
         .limits = {0, 180, "degrees"},
         .doc = "The half angle about that direction, evenly filled. 180 is every way."},
        {.key = "speed",
         .slot = varies(emitter.speed, Moment::Birth),
         .limits = {-kLarge, kLarge, "m/s"},
         .doc = "At birth. To change it over life, use `speed_scale`."},
        {.key = "gravity",
         .slot = varies(emitter.gravity, Moment::Life),
         .limits = {-kLarge, kLarge, "m/s²"},
         .doc = "A constant acceleration."},
        {.key = "drag",
         .slot = varies(emitter.drag, Moment::Life),
         .limits = {0, kLarge, "a second"},
         .doc = "Slows particles: dv/dt = gravity - drag × v."},
        {.key = "speed_scale",
         .slot = varies(emitter.speed_scale, Moment::Life),
         .limits = {-1000, 1000},
         .doc = "Multiplies the movement: dx/dt = speed_scale × v."},
        {.key = "forces", .slot = Reserved{}, .doc = "Forces"},
        {.key = "collision", .slot = Reserved{}, .doc = "Collisions"},
        {.key = "on_death", .slot = Reserved{}, .doc = "Child emitters"},
        {.key = "on_collision", .slot = Reserved{}, .doc = "Child emitters"},
    };
}

FieldTable look_fields(EmitterDesc& emitter) {
    return {
        {.key = "size",
         .slot = varies(emitter.size, Moment::Life),
         .limits = kLength,
         .doc = "The full width."},
        {.key = "aspect",
         .slot = varies(emitter.aspect, Moment::Life),
         .limits = {1e-4, 1e4},
         .doc = "Height over width."},
        {.key = "rotation",
         .slot = varies(emitter.rotation, Moment::Life),
         .limits = kTurn,
         .doc = "Turns the sprite counter-clockwise. A curve makes it spin."},
        {.key = "color",
         .slot = varies(emitter.color, Moment::Life),
         .limits = kColor,
         .doc = "Multiplies the texture."},
        {.key = "texture",
         .slot = &emitter.texture,
         .doc = "A built-in sprite, or a PNG, JPEG, HDR or EXR image."},
        {.key = "blend",
         .slot = choice(emitter.blend, kBlendModes),
         .doc = "How a particle is mixed with what lies behind it."},
        {.key = "align",
         .slot = choice(emitter.align, kAlignments),
         .doc = "Faces the camera, leads with the texture's +X, or stands along `axis`."},
        {.key = "axis",
         .slot = varying_direction(emitter.axis, Moment::Life),
         .limits = kFactor,
         .doc = "Where the texture's top points. The sprite turns about it to face the camera.",
         .only_if = {emitter.align == Alignment::Axis, "align", R"("axis")"}},
        {.key = "stretch",
         .slot = varies(emitter.stretch, Moment::Life),
         .limits = {0, 1000, "s"},
         .doc = "Lengthens the sprite by the distance that it travels in this time.",
         .only_if = {emitter.align == Alignment::Velocity, "align", R"("velocity")"}},
        {.key = "flipbook", .slot = Reserved{}, .doc = "Flipbooks"},
        {.key = "light", .slot = Reserved{}, .doc = "Particle lights"},
    };
}

FieldTable emitter_fields(EmitterDesc& emitter) {
    return joined({birth_fields(emitter), motion_fields(emitter), look_fields(emitter)});
}

}  // namespace

FieldTable effect_fields(EffectDesc& effect) {
    return {
        {.key = "seed",
         .slot = &effect.seed,
         .limits = {0, std::numeric_limits<std::uint32_t>::max()},
         .doc = "Another seed gives other random numbers."},
        {.key = "tick_rate",
         .slot = &effect.tick_rate,
         .limits = {1, kMaxTickRate, "a second"},
         .doc = "Simulation steps, whatever the frame rate."},
        {.key = "emitter",
         .slot = list(effect.emitters, emitter_fields),
         .limits = {0, 4096, "entries"},
         .doc = "Sources of particles."},
        {.key = "collider", .slot = Reserved{}, .doc = "Collisions"},
    };
}

}  // namespace bulti::io::format
