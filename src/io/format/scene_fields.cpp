#include "io/format/scene_fields.h"

#include "io/format/effect_fields.h"
#include "io/format/field_helpers.h"
#include "io/image_file.h"

#include <array>

namespace bulti::io::format {
namespace {

constexpr std::array<std::string_view, 2> kTonemaps{"filmic", "none"};
constexpr std::array<std::string_view, 3> kLightTypes{"directional", "point", "spot"};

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

}  // namespace

FieldTable describe(SceneFile& file) {
    SceneDesc& scene = file.scene;
    const FieldTable own{
        {.key = "format",
         .slot = &file.format,
         .limits = {1, kFormatVersion},
         .doc = "The version of this format that the file is written in."},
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
    };
    return joined({own, effect_fields(scene.effect)});
}

}  // namespace bulti::io::format
