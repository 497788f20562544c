#include "io/schema/scene_fields.h"

#include "io/assets/image_file.h"
#include "io/schema/effect_fields.h"
#include "io/schema/field_helpers.h"

#include <array>

namespace bulti::io::format {
namespace {

constexpr std::array<std::string_view, 2> kTonemaps{"filmic", "none"};
constexpr std::array<std::string_view, 3> kSkyTypes{"gradient", "panorama", "box"};

FieldTable fog_fields(Fog& fog) {
    return {
        {.key = "color",
         .slot = Rgb{&fog.color},
         .limits = kColor,
         .doc = "What far things fade to."},
        {.key = "density",
         .slot = &fog.density,
         .limits = {0, 1000},
         .doc = "The share of light lost in a metre, at Y = 0."},
        {.key = "height",
         .slot = &fog.height,
         .limits = {0.01, kLarge, "m"},
         .doc = "Each such rise thins it by a factor of e."},
    };
}

FieldTable sky_fields(SkyDesc& desc) {
    Sky& sky = desc.sky;
    const Condition gradient = if_type(desc.type, {SkyType::Gradient}, R"("gradient")");
    const auto color = [&](std::string_view key, glm::vec3& value, std::string_view doc) {
        return Field{
            .key = key, .slot = Rgb{&value}, .limits = kColor, .doc = doc, .only_if = gradient};
    };
    return {
        {.key = "type", .slot = choice(desc.type, kSkyTypes), .doc = "What the sky is made from."},
        color("zenith", sky.zenith, "Straight up."),
        color("horizon", sky.horizon, "All round."),
        color("ground", sky.ground, "Straight down."),
        color("glow", sky.glow, "A halo and a disc where the first directional light is."),
        {.key = "stars",
         .slot = &sky.stars,
         .limits = {0, 1000},
         .doc = "How bright the stars are.",
         .only_if = gradient},
        {.key = "image",
         .slot = &desc.image,
         .doc = "An equirectangular picture, with its middle toward -Z.",
         .absent = "none",
         .only_if = if_type(desc.type, {SkyType::Panorama}, R"("panorama")")},
        {.key = "faces",
         .slot = Names{&desc.faces},
         .limits = {6, 6, "entries"},
         .doc = "Square pictures: right, left, top, bottom, front (-Z) and back.",
         .only_if = if_type(desc.type, {SkyType::Box}, R"("box")")},
        {.key = "intensity",
         .slot = &sky.intensity,
         .limits = kColor,
         .doc = "Multiplies its colours."},
        {.key = "rotation", .slot = &sky.rotation, .limits = kTurn, .doc = "Turns it about +Y."},
        {.key = "lighting",
         .slot = &sky.lighting,
         .limits = {0, 1000},
         .doc = "Multiplies the light that it sheds on the scene."},
    };
}

FieldTable render_fields(RenderSettings& render) {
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
        {.key = "antialias",
         .slot = &render.antialias,
         .doc = "Smooths the edges of the finished picture, at little cost."},
        {.key = "samples",
         .slot = &render.samples,
         .limits = {1, kMaxSamples},
         .doc = "Averages this many pictures, drawn a fraction of a pixel apart."},
        {.key = "shadow_size",
         .slot = &render.shadow_size,
         .limits = {16, 8192, "pixels"},
         .doc = "The side of each shadow map."},
        {.key = "shadow_distance",
         .slot = &render.shadow_distance,
         .limits = kExtent,
         .doc = "How far from the camera a directional light's shadows reach."},
        {.key = "overlay",
         .slot = &render.overlay,
         .doc = "Shows position, normal, albedo, diffuse light and specular light as thumbnails."},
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
         .doc = "The first is the main one. With none, the scene is framed for you."},
        {.key = "light",
         .slot = list(scene.lights, light_fields),
         .limits = {0, kLarge, "entries"},
         .doc = "They shine on objects, and on particles that are `lit`."},
        {.key = "object",
         .slot = list(scene.objects, object_fields),
         .limits = {0, kLarge, "entries"},
         .doc = "Meshes, models, terrain, and whatever else has a place in the hierarchy."},
        {.key = "sky",
         .slot = optional_table(scene.sky, sky_fields),
         .doc = "Takes the place of the background, and lights the scene."},
        {.key = "fog",
         .slot = optional_table(scene.render.fog, fog_fields),
         .doc = "Veils objects, particles and the sky."},
        {.key = "material",
         .slot = list(scene.materials, material_fields),
         .limits = kLongList,
         .doc = "Looks that objects can name, with shaders of your own if you like."},
        {.key = "buffer",
         .slot = list(scene.buffers, buffer_fields),
         .limits = {0, 256, "entries"},
         .doc = "Structured buffers for your shaders."},
        {.key = "compute",
         .slot = list(scene.computes, compute_fields),
         .limits = {0, 256, "entries"},
         .doc = "Compute shaders of your own, run in order in each tick."},
    };
    return joined({own, effect_fields(scene.effect)});
}

}  // namespace bulti::io::format
