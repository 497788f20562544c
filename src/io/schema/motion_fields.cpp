// The keys for how particles set off, and what pushes them.
#include "effects/plan/effect_plan.h"
#include "io/schema/effect_fields.h"
#include "io/schema/field_helpers.h"

namespace bulti::io::format {
namespace {

constexpr std::array<std::string_view, 7> kForceTypes{"attractor",  "vortex", "wind", "radial",
                                                      "tangential", "curl",   "field"};

constexpr Limits kSpeed{-kLarge, kLarge, "m/s"};
constexpr Limits kAcceleration{-kLarge, kLarge, "m/s²"};

}  // namespace

FieldTable force_fields(ForceDesc& force) {
    using enum ForceType;
    return {
        {.key = "type", .slot = choice(force.type, kForceTypes), .doc = "The kind of force."},
        {.key = "strength",
         .slot = varies(force.strength, Moment::Life),
         .limits = kFactor,
         .doc = "An acceleration in m/s². For wind, how fast a particle takes on the wind's "
                "velocity, a second."},
        {.key = "position",
         .slot = varies(force.position, Moment::Life),
         .limits = kCoordinate,
         .doc = "The attracting point, a point on the vortex's line, or the middle of the field's "
                "box.",
         .only_if = if_type(force.type, {Attractor, Vortex, Field},
                            R"("attractor", "vortex" or "field")")},
        {.key = "axis",
         .slot = varying_direction(force.axis, Moment::Life),
         .limits = kFactor,
         .doc = "Particles go counter-clockwise about it.",
         .only_if = if_type(force.type, {Vortex, Tangential}, R"("vortex" or "tangential")")},
        {.key = "pull",
         .slot = varies(force.pull, Moment::Life),
         .limits = kAcceleration,
         .doc = "An acceleration towards the vortex's line.",
         .only_if = if_type(force.type, {Vortex}, R"("vortex")")},
        {.key = "range",
         .slot = varies(force.range, Moment::Life),
         .limits = kDistance,
         .doc = "The force fades linearly to nothing at this distance.",
         .absent = "unbounded",
         .only_if = if_type(force.type, {Attractor, Vortex}, R"("attractor" or "vortex")")},
        {.key = "velocity",
         .slot = varies(force.velocity, Moment::Life),
         .limits = kSpeed,
         .doc = "Of the air.",
         .only_if = if_type(force.type, {Wind}, R"("wind")")},
        {.key = "frequency",
         .slot = varies(force.frequency, Moment::Life),
         .limits = {0, kLarge, "a metre"},
         .doc = "How fine the swirls are.",
         .only_if = if_type(force.type, {Curl}, R"("curl")")},
        {.key = "scroll",
         .slot = varies(force.scroll, Moment::Life),
         .limits = kSpeed,
         .doc = "How fast the pattern drifts.",
         .only_if = if_type(force.type, {Curl}, R"("curl")")},
        {.key = "octaves",
         .slot = &force.octaves,
         .limits = {1, kMaxCurlOctaves},
         .doc = "Layers of noise, each twice as fine and half as strong as the last.",
         .only_if = if_type(force.type, {Curl}, R"("curl")")},
        {.key = "field",
         .slot = &force.field,
         .doc = "An `.fga` or `.vf` file.",
         .absent = "must be given",
         .only_if = if_type(force.type, {Field}, R"("field")")},
        {.key = "size",
         .slot = varies(force.size, Moment::Life),
         .limits = kExtent,
         .doc = "Of the box that the field fills.",
         .only_if = if_type(force.type, {Field}, R"("field")")},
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
         .doc = "Sets off away from the shape's origin, or along a mesh's normal. Takes the place "
                "of `direction`."},
        {.key = "spread",
         .slot = varies(emitter.spread, Moment::Birth),
         .limits = {0, 180, "degrees"},
         .doc = "The half angle about that direction, evenly filled. 180 is every way."},
        {.key = "speed",
         .slot = varies(emitter.speed, Moment::Birth),
         .limits = kSpeed,
         .doc = "At birth. To change it over life, use `speed_scale`."},
        {.key = "inherit_velocity",
         .slot = varies(emitter.inherit_velocity, Moment::Birth),
         .limits = kShare,
         .doc = "The share of the emitter's own velocity that is added at birth."},
        {.key = "gravity",
         .slot = varies(emitter.gravity, Moment::Life),
         .limits = kAcceleration,
         .doc = "An acceleration, wherever the particle is."},
        {.key = "drag",
         .slot = varies(emitter.drag, Moment::Life),
         .limits = {0, kLarge, "a second"},
         .doc = "Slows particles: dv/dt = gravity + forces - drag × v."},
        {.key = "speed_scale",
         .slot = varies(emitter.speed_scale, Moment::Life),
         .limits = kShare,
         .doc = "Multiplies the movement: dx/dt = speed_scale × v."},
        {.key = "speed_limit",
         .slot = varies(emitter.speed_limit, Moment::Life),
         .limits = {0, kLarge, "m/s"},
         .doc = "The fastest that a particle goes.",
         .absent = "none"},
        {.key = "forces",
         .slot = list(emitter.forces, force_fields),
         .limits = {0, kMaxForces, "entries"},
         .doc = "Forces on this emitter alone.",
         .section = "force"},
        {.key = "scene_forces",
         .slot = &emitter.scene_forces,
         .doc = "Whether the file's `[[force]]` tables act on it too."},
    };
}

}  // namespace bulti::io::format
