// The keys for when and where particles are born, and for their children.
#include "effects/plan/effect_plan.h"
#include "io/schema/effect_fields.h"
#include "io/schema/field_helpers.h"

namespace bulti::io::format {
namespace {

constexpr std::array<std::string_view, 9> kShapeTypes{"point", "sphere", "box",   "disc", "cone",
                                                      "line",  "ring",   "torus", "mesh"};
constexpr std::array<std::string_view, 2> kSpaces{"world", "local"};

constexpr Limits kPeriod{1e-3, kMaxTime, "s"};

FieldTable burst_fields(Burst& burst) {
    return {
        {.key = "time",
         .slot = &burst.time,
         .limits = kTime,
         .doc = "When the burst happens, in the emitter's own time."},
        {.key = "count",
         .slot = &burst.count,
         .limits = {0, kMaxBurstParticles},
         .doc = "How many particles are born."},
        {.key = "interval",
         .slot = &burst.interval,
         .limits = kPeriod,
         .doc = "Repeats the burst this often.",
         .absent = "once"},
        {.key = "cycles",
         .slot = &burst.cycles,
         .limits = {1, 1e9},
         .doc = "How many times it happens in all.",
         .absent = "without end",
         .only_if = {burst.interval.has_value(), "interval", "set"}},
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
    return {
        {.key = "type",
         .slot = choice(shape.type, kShapeTypes),
         .doc = "A disc, a ring and a torus lie in XZ, and a line along X. A cone has its tip at "
                "the emitter and opens along +Y."},
        {.key = "radius",
         .slot = varies(shape.radius, Moment::Spawn),
         .limits = kLength,
         .doc = "Of a cone, at its open end. Of a torus, to the middle of its tube.",
         .only_if = if_type(shape.type, {Sphere, Disc, Cone, Ring, Torus},
                            R"("sphere", "disc", "cone", "ring" or "torus")")},
        {.key = "inner_radius",
         .slot = varies(shape.inner_radius, Moment::Spawn),
         .limits = kLength,
         .doc = "The radius of the hole.",
         .absent = "a bare circle",
         .only_if = if_type(shape.type, {Ring}, R"("ring")")},
        {.key = "tube_radius",
         .slot = varies(shape.tube_radius, Moment::Spawn),
         .limits = kLength,
         .doc = "Half the thickness.",
         .only_if = if_type(shape.type, {Torus}, R"("torus")")},
        {.key = "height",
         .slot = varies(shape.height, Moment::Spawn),
         .limits = kLength,
         .doc = "From the tip to the open end.",
         .only_if = if_type(shape.type, {Cone}, R"("cone")")},
        {.key = "length",
         .slot = varies(shape.length, Moment::Spawn),
         .limits = kLength,
         .doc = "From end to end.",
         .only_if = if_type(shape.type, {Line}, R"("line")")},
        {.key = "size",
         .slot = varies(shape.size, Moment::Spawn),
         .limits = kLength,
         .doc = "A box's, from edge to edge. It scales a mesh.",
         .only_if = if_type(shape.type, {Box, Mesh}, R"("box" or "mesh")")},
        {.key = "mesh",
         .slot = &shape.mesh,
         .doc = "Births are on its surface, evenly by area.",
         .absent = "must be given",
         .only_if = if_type(shape.type, {Mesh}, R"("mesh")")},
        {.key = "surface",
         .slot = &shape.surface,
         .doc = "Births on the skin alone: a disc's rim, a cone's slope. A mesh has no other kind.",
         .only_if = if_type(shape.type, {Sphere, Box, Disc, Cone, Torus, Mesh},
                            R"("sphere", "box", "disc", "cone", "torus" or "mesh")")},
        {.key = "rotation",
         .slot = varies(shape.rotation, Moment::Spawn),
         .limits = kTurn,
         .doc = "Turns the shape, but not the emitter's `direction`.",
         .only_if = {shape.type != Point, "type", R"(other than "point")"}},
    };
}

FieldTable event_fields(EventDesc& event) {
    return {
        {.key = "emitter",
         .slot = &event.emitter,
         .doc = "The name of the emitter that the children belong to.",
         .absent = "must be given"},
        {.key = "count",
         .slot = &event.count,
         .limits = {0, kLarge},
         .doc = "How many children each event gives."},
        {.key = "inherit_velocity",
         .slot = &event.inherit_velocity,
         .limits = kShare,
         .doc = "The share of the parent's velocity that a child adds to its own."},
        {.key = "inherit_color",
         .slot = &event.inherit_color,
         .doc = "The parent's colour multiplies the child's, but not its alpha."},
        {.key = "inherit_size",
         .slot = &event.inherit_size,
         .doc = "The parent's size multiplies the child's."},
    };
}

FieldTable collision_event_fields(EventDesc& event) {
    FieldTable table = event_fields(event);
    table.push_back(
        {.key = "along_normal",
         .slot = &event.along_normal,
         .doc = "In `on_collision` alone. Turns the child's +Y to the surface's normal."});
    return table;
}

FieldTable interval_event_fields(EventDesc& event) {
    FieldTable table = event_fields(event);
    table.push_back(
        {.key = "interval",
         .slot = &event.interval,
         .limits = {kTiny, kMaxTime, "s"},
         .doc = "In `on_interval` alone. The time between events, and from birth to the first."});
    return table;
}

FieldTable schedule_fields(EmitterDesc& emitter) {
    Timing& timing = emitter.timing;
    return {
        {.key = "rate",
         .slot = &emitter.rate,
         .limits = {0, kMaxRate, "a second"},
         .doc = "Steady births.",
         .absent = "100, or 0 with bursts, `rate_per_metre` or a parent"},
        {.key = "rate_per_metre",
         .slot = &emitter.rate_per_metre,
         .limits = {0, kLarge},
         .doc = "More births, for each metre that the emitter travels."},
        {.key = "bursts",
         .slot = list(emitter.bursts, burst_fields),
         .limits = kLongList,
         .doc = "Births all at once, in any order."},
        {.key = "delay",
         .slot = &timing.delay,
         .limits = kTime,
         .doc = "How long the emitter waits before it starts."},
        {.key = "prewarm",
         .slot = &timing.prewarm,
         .limits = kTime,
         .doc = "How long it has already run when it starts."},
        {.key = "duration",
         .slot = &timing.duration,
         .limits = kPeriod,
         .doc = "Births end after this long, unless the emitter loops.",
         .absent = "without end"},
        {.key = "loop",
         .slot = &timing.loop,
         .doc = "Bursts and path start again after each `duration`.",
         .only_if = {timing.duration.has_value(), "duration", "set"}},
        {.key = "lifetime",
         .slot = varies(emitter.lifetime, Moment::Spawn),
         .limits = {kTiny, kMaxTime, "s"},
         .doc = "How long a particle lives."},
        {.key = "capacity",
         .slot = &emitter.capacity,
         .limits = {1, kMaxCapacity},
         .doc = "The most particles alive at once. Births beyond it are dropped and counted.",
         .absent = "grows as needed"},
    };
}

}  // namespace

FieldTable birth_fields(EmitterDesc& emitter) {
    const FieldTable place{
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
         .limits = kLongList,
         .doc = "Moves the emitter over time. Takes the place of `position`."},
        {.key = "space",
         .slot = choice(emitter.space, kSpaces),
         .doc = "Local particles, and their gravity, are carried along with the emitter."},
        {.key = "shape",
         .slot = subtable(emitter.shape, shape_fields, "type"),
         .doc = "Where particles are born, evenly.",
         .absent = "a point"},
    };
    return joined({place, schedule_fields(emitter)});
}

FieldTable child_fields(EmitterDesc& emitter) {
    constexpr Limits kEvents{0, kMaxEventsPerEmitter, "entries"};
    return {
        {.key = "on_birth",
         .slot = one_or_list(emitter.on_birth, event_fields),
         .limits = kEvents,
         .doc = "When a particle is born.",
         .section = "event"},
        {.key = "on_death",
         .slot = one_or_list(emitter.on_death, event_fields),
         .limits = kEvents,
         .doc = "When a particle dies.",
         .section = "event"},
        {.key = "on_collision",
         .slot = one_or_list(emitter.on_collision, collision_event_fields),
         .limits = kEvents,
         .doc = "When a particle hits a collider.",
         .only_if = {emitter.collision.has_value(), "collision", "set"},
         .section = "event"},
        {.key = "on_interval",
         .slot = one_or_list(emitter.on_interval, interval_event_fields),
         .limits = kEvents,
         .doc = "Again and again while a particle lives.",
         .section = "event"},
    };
}

}  // namespace bulti::io::format
