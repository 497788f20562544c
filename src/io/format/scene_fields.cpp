#include "io/format/scene_fields.h"

#include "effects/emitter_budget.h"
#include "io/image_file.h"
#include "io/scene_file.h"

#include <array>
#include <limits>

namespace bulti::io::format {
namespace {

// The limits are far beyond real use. They are there so that products and squares of these numbers
// stay finite in single precision, and nothing divides by zero.
constexpr double kLarge = 1e6;
constexpr double kTiny = 1e-6;
constexpr double kFarthest = 1e9;

constexpr Limits kCoordinate{-kLarge, kLarge, "m"};
constexpr Limits kLength{0, kLarge, "m"};
constexpr Limits kDistance{kTiny, kFarthest, "m"};
constexpr Limits kFactor{-kLarge, kLarge};
constexpr Limits kFraction{0, 1};
constexpr Limits kTime{0, kMaxTime, "s"};
constexpr Limits kTurn{-kLarge, kLarge, "degrees"};
constexpr Limits kColor{0, 65504};  // The largest half float.

constexpr std::array<std::string_view, 2> kTonemaps{"filmic", "none"};
constexpr std::array<std::string_view, 3> kLightTypes{"directional", "point", "spot"};
constexpr std::array<std::string_view, 5> kShapeTypes{"point", "sphere", "box", "disc", "cone"};
constexpr std::array<std::string_view, 2> kSpaces{"world", "local"};
constexpr std::array<std::string_view, 4> kBlendModes{"alpha", "additive", "premultiplied",
                                                      "opaque"};
constexpr std::array<std::string_view, 3> kAlignments{"camera", "velocity", "axis"};

template <typename Enum>
Choice choice(Enum& value, std::span<const std::string_view> names) {
    static_assert(std::is_same_v<std::underlying_type_t<Enum>, std::uint8_t>);
    return {reinterpret_cast<std::uint8_t*>(&value), names};
}

template <typename Desc>
Subtable subtable(Desc& desc, FieldTable (*fields)(Desc&), std::string_view shorthand = {}) {
    return {[&desc, fields] { return fields(desc); }, shorthand};
}

template <typename Desc>
TableList list(std::vector<Desc>& items, FieldTable (*fields)(Desc&)) {
    return {items.size(), [&items](std::size_t size) { items.resize(size); },
            [&items, fields](std::size_t index) { return fields(items[index]); }};
}

FieldTable render_fields(RenderDesc& render) {
    return {
        {.key = "size",
         .slot = &render.size,
         .limits = {1, kMaxImageSize, "pixels"},
         .doc = "The size of the picture."},
        {.key = "time",
         .slot = &render.time,
         .limits = kTime,
         .doc = "The moment shown when the command names none."},
        {.key = "background",
         .slot = Rgba{&render.background},
         .limits = kColor,
         .doc = "What lies behind everything. Alpha 0 gives a transparent picture."},
        {.key = "ambient",
         .slot = Rgb{&render.ambient},
         .limits = kColor,
         .doc = "Light that reaches every surface from all sides."},
        {.key = "exposure",
         .slot = &render.exposure,
         .limits = {-32, 32, "stops"},
         .doc = "Each stop doubles the brightness before tone mapping."},
        {.key = "tonemap",
         .slot = choice(render.tonemap, kTonemaps),
         .doc = "How light is fitted to the display. `\"none\"` clamps and encodes as sRGB."},
        {.key = "bloom",
         .slot = &render.bloom,
         .limits = {0, 100},
         .doc = "The strength of the glow around bright things."},
    };
}

FieldTable camera_fields(CameraDesc& camera) {
    return {
        {.key = "position",
         .slot = &camera.position,
         .limits = kCoordinate,
         .doc = "Where the camera is."},
        {.key = "look_at",
         .slot = &camera.look_at,
         .limits = kCoordinate,
         .doc = "The point in the middle of the picture."},
        {.key = "fov",
         .slot = &camera.fov,
         .limits = {0.01, 179, "degrees"},
         .doc = "The vertical field of view."},
        {.key = "ortho_height",
         .slot = &camera.ortho_height,
         .limits = kDistance,
         .doc = "Makes the camera orthographic, seeing this height. Takes the place of `fov`.",
         .absent = "perspective"},
        {.key = "near",
         .slot = &camera.near_plane,
         .limits = kDistance,
         .doc = "Nothing nearer is drawn."},
        {.key = "far",
         .slot = &camera.far_plane,
         .limits = kDistance,
         .doc = "Nothing farther is drawn."},
    };
}

FieldTable light_fields(LightDesc& light) {
    constexpr Limits kHalfAngle{0, 90, "degrees"};
    return {
        {.key = "type", .slot = choice(light.type, kLightTypes), .doc = "The kind of light."},
        {.key = "position",
         .slot = &light.position,
         .limits = kCoordinate,
         .doc = "Where a point or spot light is."},
        {.key = "direction",
         .slot = Direction{&light.direction},
         .limits = kFactor,
         .doc = "The way that the light of a directional or spot light travels."},
        {.key = "color",
         .slot = Rgb{&light.color},
         .limits = kColor,
         .doc = "Multiplies the intensity."},
        {.key = "intensity",
         .slot = &light.intensity,
         .limits = {0, 1e9},
         .doc = "Lux for a directional light, candela for the others."},
        {.key = "range",
         .slot = &light.range,
         .limits = kDistance,
         .doc = "Where a point or spot light has faded to nothing. Shorter is faster.",
         .absent = "unbounded"},
        {.key = "angle",
         .slot = &light.angle,
         .limits = {0.01, kHalfAngle.high, kHalfAngle.unit},
         .doc = "A spot's half angle."},
        {.key = "inner_angle",
         .slot = &light.inner_angle,
         .limits = kHalfAngle,
         .doc = "The half angle at which a spot starts to fade; at most `angle`.",
         .only_if = {light.type == LightType::Spot, "type", R"("spot")"}},
        {.key = "shadows", .slot = Reserved{.accepts_false = true}, .doc = "Shadows"},
    };
}

FieldTable object_fields(ObjectDesc& object) {
    return {
        {.key = "name",
         .slot = &object.name,
         .doc = "What other objects call this one. No two share a name.",
         .absent = "none"},
        {.key = "parent",
         .slot = &object.parent,
         .doc = "The object that this one is placed, turned and scaled within.",
         .absent = "none"},
        {.key = "mesh",
         .slot = &object.mesh,
         .doc = "A built-in mesh, or a `.gltf` or `.glb` model."},
        {.key = "position",
         .slot = &object.position,
         .limits = kCoordinate,
         .doc = "Where the mesh's origin goes."},
        {.key = "rotation",
         .slot = &object.rotation,
         .limits = kTurn,
         .doc = "Turns about the fixed X axis, then Y, then Z."},
        {.key = "scale",
         .slot = Scale{&object.scale},
         .limits = {-kMaxScale, kMaxScale},
         .doc = "Applied before the rotation. A negative scale mirrors."},
        {.key = "color",
         .slot = Rgba{&object.color},
         .limits = kColor,
         .doc = "Multiplies the base colour. Alpha below 1 makes the object see-through."},
        {.key = "roughness",
         .slot = &object.roughness,
         .limits = kFraction,
         .doc = "0 is polished and 1 is matt.",
         .absent = "the model's, or 1"},
        {.key = "metallic",
         .slot = &object.metallic,
         .limits = kFraction,
         .doc = "1 is bare metal.",
         .absent = "the model's, or 0"},
        {.key = "emission",
         .slot = Rgb{&object.emission},
         .limits = kColor,
         .doc = "The surface's own glow, added to the model's. It lights nothing else."},
        {.key = "unlit",
         .slot = &object.unlit,
         .doc = "Shows the colour as it is, without lights."},
    };
}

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
         .slot = &shape.radius,
         .limits = kLength,
         .doc = "Of a cone, the radius of its open end.",
         .only_if = {shape.type != Point && shape.type != Box, "type",
                     R"("sphere", "disc" or "cone")"}},
        {.key = "height",
         .slot = &shape.height,
         .limits = kLength,
         .doc = "From the tip to the open end.",
         .only_if = {shape.type == Cone, "type", R"("cone")"}},
        {.key = "size",
         .slot = &shape.size,
         .limits = kLength,
         .doc = "From edge to edge.",
         .only_if = {shape.type == Box, "type", R"("box")"}},
        {.key = "surface",
         .slot = &shape.surface,
         .doc = "Births on the skin alone: a disc's rim, a cone's slope.",
         .only_if = has_extent},
        {.key = "rotation",
         .slot = &shape.rotation,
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
         .slot = &emitter.position,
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
         .slot = &emitter.lifetime,
         .limits = {kTiny, kMaxTime, "s"},
         .doc = "How long a particle lives."},
    };
}

FieldTable motion_fields(EmitterDesc& emitter) {
    return {
        {.key = "direction",
         .slot = Direction{&emitter.direction},
         .limits = kFactor,
         .doc = "The way that particles set off."},
        {.key = "outward",
         .slot = &emitter.outward,
         .doc = "Sets off away from the shape's origin. Takes the place of `direction`."},
        {.key = "spread",
         .slot = &emitter.spread,
         .limits = {0, 180, "degrees"},
         .doc = "The half angle about that direction, evenly filled. 180 is every way."},
        {.key = "speed",
         .slot = &emitter.speed,
         .limits = {-kLarge, kLarge, "m/s"},
         .doc = "At birth. To change it over life, use `speed_scale`."},
        {.key = "gravity",
         .slot = &emitter.gravity,
         .limits = {-kLarge, kLarge, "m/s²"},
         .doc = "A constant acceleration."},
        {.key = "drag",
         .slot = &emitter.drag,
         .limits = {0, kLarge, "a second"},
         .doc = "Slows particles: dv/dt = gravity - drag × v."},
        {.key = "speed_scale",
         .slot = &emitter.speed_scale,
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
        {.key = "size", .slot = &emitter.size, .limits = kLength, .doc = "The full width."},
        {.key = "aspect",
         .slot = &emitter.aspect,
         .limits = {1e-4, 1e4},
         .doc = "Height over width."},
        {.key = "rotation",
         .slot = &emitter.rotation,
         .limits = kTurn,
         .doc = "Turns the sprite counter-clockwise. A curve makes it spin."},
        {.key = "color",
         .slot = &emitter.color,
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
         .slot = Direction{&emitter.axis},
         .limits = kFactor,
         .doc = "Where the texture's top points. The sprite turns about it to face the camera.",
         .only_if = {emitter.align == Alignment::Axis, "align", R"("axis")"}},
        {.key = "stretch",
         .slot = &emitter.stretch,
         .limits = {0, 1000, "s"},
         .doc = "Lengthens the sprite by the distance that it travels in this time.",
         .only_if = {emitter.align == Alignment::Velocity, "align", R"("velocity")"}},
        {.key = "flipbook", .slot = Reserved{}, .doc = "Flipbooks"},
        {.key = "light", .slot = Reserved{}, .doc = "Particle lights"},
    };
}

FieldTable emitter_fields(EmitterDesc& emitter) {
    FieldTable table;
    for (const FieldTable& part :
         {birth_fields(emitter), motion_fields(emitter), look_fields(emitter)}) {
        table.insert(table.end(), part.begin(), part.end());
    }
    return table;
}

}  // namespace

FieldTable describe(SceneFile& file) {
    SceneDesc& scene = file.scene;
    return {
        {.key = "format",
         .slot = &file.format,
         .limits = {1, kFormatVersion},
         .doc = "The version of this format that the file is written in."},
        {.key = "seed",
         .slot = &scene.effect.seed,
         .limits = {0, std::numeric_limits<std::uint32_t>::max()},
         .doc = "Another seed gives other random numbers."},
        {.key = "tick_rate",
         .slot = &scene.effect.tick_rate,
         .limits = {1, kMaxTickRate, "a second"},
         .doc = "Simulation steps, whatever the frame rate."},
        {.key = "render",
         .slot = subtable(scene.render, render_fields),
         .doc = "How the picture is made."},
        {.key = "camera",
         .slot = list(scene.cameras, camera_fields),
         .limits = {0, 256, "entries"},
         .doc = "The first is the one used. With none, the scene is framed for you."},
        {.key = "light",
         .slot = list(scene.lights, light_fields),
         .limits = {0, kLarge, "entries"},
         .doc = "Lights shine on objects. Particles are unlit."},
        {.key = "object",
         .slot = list(scene.objects, object_fields),
         .limits = {0, kLarge, "entries"},
         .doc = "Meshes and models."},
        {.key = "emitter",
         .slot = list(scene.effect.emitters, emitter_fields),
         .limits = {0, 4096, "entries"},
         .doc = "Sources of particles."},
        {.key = "collider", .slot = Reserved{}, .doc = "Collisions"},
    };
}

}  // namespace bulti::io::format
