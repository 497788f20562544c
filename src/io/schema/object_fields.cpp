// The keys of an object and of its components.
#include "io/schema/field_helpers.h"
#include "io/schema/scene_fields.h"

namespace bulti::io::format {
namespace {

FieldTable repeat_fields(RepeatDesc& repeat) {
    return {
        {.key = "count",
         .slot = &repeat.count,
         .limits = {1, kMaxObjects},
         .doc = "Whole numbers: a grid along X, Y and Z, centred on `position`."},
        {.key = "step",
         .slot = Scale{&repeat.step},
         .limits = kCoordinate,
         .doc = "From one copy to the next."},
        {.key = "jitter",
         .slot = Scale{&repeat.jitter},
         .limits = kLength,
         .doc = "Each is moved by up to this, either way."},
        {.key = "turn",
         .slot = &repeat.turn,
         .limits = {0, 180, "degrees"},
         .doc = "Each is turned by up to this, either way."},
        {.key = "vary_scale",
         .slot = Scale{&repeat.vary_scale},
         .limits = kFraction,
         .doc = "Each is larger or smaller by up to this share."},
        {.key = "vary_hue",
         .slot = &repeat.vary_hue,
         .limits = {0, 180, "degrees"},
         .doc = "Turns the hue of each one's colour, emission and light by up to this."},
        {.key = "clearing",
         .slot = &repeat.clearing,
         .limits = kLength,
         .doc = "Leaves out those nearer than this to the middle."},
        {.key = "seed", .slot = &repeat.seed, .limits = kSeed, .doc = "Another gives other luck."},
    };
}

FieldTable outline_fields(Outline& outline) {
    return {
        {.key = "color", .slot = Rgb{&outline.color}, .limits = kColor, .doc = "It is not lit."},
        {.key = "width",
         .slot = &outline.width,
         .limits = {0, 0.25},
         .doc = "A fraction of the view's height."},
    };
}

FieldTable capture_fields(Capture& capture) {
    return {
        {.key = "triangles",
         .slot = &capture.triangles,
         .limits = {1, 400'000},
         .doc = "Room for this many. If they fill it, you are warned."},
        {.key = "emitter",
         .slot = &capture.emitter,
         .doc = "An emitter with a mesh shape, which then gives birth on them.",
         .absent = "none"},
    };
}

FieldTable probe_fields(ReflectionProbe& probe) {
    return {
        {.key = "range",
         .slot = &probe.range,
         .limits = kExtent,
         .doc = "Surfaces within this mirror what it sees, in place of the sky."},
        layers_field(probe.layers),
    };
}

FieldTable terrain_fields(TerrainDesc& terrain) {
    return {
        {.key = "heights",
         .slot = &terrain.heights,
         .doc = "A picture whose red is height. Its top row is at -Z. Use 16 bits.",
         .absent = "level ground"},
        {.key = "size",
         .slot = &terrain.size,
         .limits = kExtent,
         .doc = "Its width, the height of white, and its depth."},
        {.key = "detail",
         .slot = &terrain.detail,
         .limits = {1, 1000, "pixels"},
         .doc = "How long the edges of its triangles should look."},
    };
}

FieldTable foliage_fields(FoliageDesc& foliage) {
    Scatter& scatter = foliage.scatter;
    return {
        {.key = "pictures",
         .slot = Names{&foliage.files},
         .limits = {1, 256, "entries"},
         .doc = "Pictures with alpha, all of one size. Each plant takes one."},
        {.key = "count", .slot = &scatter.count, .limits = {0, 4'000'000}, .doc = "Plants."},
        {.key = "seed",
         .slot = &scatter.seed,
         .limits = kSeed,
         .doc = "Another gives other places."},
        {.key = "color",
         .slot = Rgb{&foliage.color},
         .limits = kColor,
         .doc = "Multiplies the pictures."},
        {.key = "min_height",
         .slot = &scatter.min_height,
         .limits = kExtent,
         .doc = "Of the shortest plant."},
        {.key = "max_height",
         .slot = &scatter.max_height,
         .limits = kExtent,
         .doc = "Of the tallest."},
        {.key = "max_slope",
         .slot = &scatter.max_slope,
         .limits = {0, 90, "degrees"},
         .doc = "Nothing grows on steeper ground."},
        {.key = "lowest",
         .slot = &scatter.lowest,
         .limits = kCoordinate,
         .doc = "Nothing grows on lower ground.",
         .absent = "no limit"},
        {.key = "highest",
         .slot = &scatter.highest,
         .limits = kCoordinate,
         .doc = "Nothing grows on higher ground.",
         .absent = "no limit"},
        {.key = "clearing",
         .slot = &scatter.clearing,
         .limits = kLength,
         .doc = "Nothing grows nearer than this to the middle."},
    };
}

FieldTable place_fields(ObjectDesc& object) {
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
         .doc = "A built-in mesh, a `.gltf`, `.glb` or `.obj` model, or `\"none\"`.",
         .absent = "`\"cube\"`, or none if it has another component"},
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
        {.key = "spin",
         .slot = &object.spin,
         .limits = {-kLarge, kLarge, "degrees a second"},
         .doc = "Adds to the rotation as time passes."},
        {.key = "repeat",
         .slot = optional_table(object.repeat, repeat_fields),
         .doc = "Makes many of it. Its children belong to the first."},
    };
}

FieldTable finish_fields(ObjectDesc& object) {
    return {
        {.key = "material",
         .slot = &object.material_name,
         .doc = "The name of a `[[material]]`, in place of the model's own.",
         .absent = "none"},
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
        {.key = "layer", .slot = &object.layer, .doc = "Cameras choose what they see by this."},
        {.key = "casts_shadows",
         .slot = &object.casts_shadows,
         .doc = "What is see-through casts none anyway."},
        {.key = "subdivide",
         .slot = &object.subdivide,
         .doc = "Makes four triangles of each, rounded by their normals."},
        {.key = "copies",
         .slot = &object.copies,
         .limits = {1, kLarge},
         .doc = "Draws the mesh this often, for a vertex shader of your own to place."},
        {.key = "outline",
         .slot = optional_table(object.outline, outline_fields),
         .doc = "A line along its silhouette."},
        {.key = "capture",
         .slot = optional_table(object.capture, capture_fields),
         .doc =
             "Keeps the triangles that its shaders make, to draw in every pass and to emit from."},
    };
}

FieldTable component_fields(ObjectDesc& object) {
    return {
        {.key = "light",
         .slot = optional_table(object.light, light_fields),
         .doc = "A light that goes with it.",
         .section = "light"},
        {.key = "camera",
         .slot = optional_table(object.camera, camera_fields),
         .doc = "A camera that goes with it. It comes after each `[[camera]]`.",
         .section = "camera"},
        {.key = "effect",
         .slot = &object.effect_file,
         .doc = "Another scene file, whose emitters play here.",
         .absent = "none"},
        {.key = "probe",
         .slot = optional_table(object.probe, probe_fields),
         .doc = "Makes what is near it mirror its surroundings."},
        {.key = "terrain",
         .slot = optional_table(object.terrain, terrain_fields),
         .doc = "Ground from a height map, with the object's material and colour."},
        {.key = "foliage",
         .slot = one_or_list(object.foliage, foliage_fields),
         .limits = {0, 64, "entries"},
         .doc = "Plants scattered on its `terrain`."},
    };
}

}  // namespace

FieldTable object_fields(ObjectDesc& object) {
    return joined({in_topic("place", place_fields(object)), in_topic("look", finish_fields(object)),
                   in_topic("components", component_fields(object))});
}

}  // namespace bulti::io::format
