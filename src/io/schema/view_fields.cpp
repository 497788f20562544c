// The keys of cameras and lights, which stand by themselves or belong to an object.
#include "io/schema/field_helpers.h"
#include "io/schema/scene_fields.h"

namespace bulti::io::format {
namespace {

constexpr std::array<std::string_view, 3> kLightTypes{"directional", "point", "spot"};

FieldTable region_fields(Region& region) {
    return {
        {.key = "x", .slot = &region.x, .limits = kFraction, .doc = "Its left side."},
        {.key = "y", .slot = &region.y, .limits = kFraction, .doc = "Its top."},
        {.key = "width", .slot = &region.width, .limits = kFraction, .doc = "To the right of `x`."},
        {.key = "height", .slot = &region.height, .limits = kFraction, .doc = "Below `y`."},
    };
}

}  // namespace

Field layers_field(std::vector<std::string>& layers) {
    return {.key = "layers",
            .slot = Names{&layers},
            .limits = {0, 256, "entries"},
            .doc = "The layers that it sees. Particles are in `\"particles\"`.",
            .absent = "all"};
}

FieldTable camera_fields(Camera& camera) {
    return {
        {.key = "position",
         .slot = &camera.position,
         .limits = kCoordinate,
         .doc = "Where the camera is."},
        {.key = "look_at",
         .slot = &camera.look_at,
         .limits = kCoordinate,
         .doc = "The point in the middle of the picture."},
        {.key = "up",
         .slot = Direction{&camera.up},
         .limits = kFactor,
         .doc = "The top of the picture is toward this."},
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
        {.key = "viewport",
         .slot = optional_table(camera.viewport, region_fields),
         .doc = "The part of the picture that its view fills.",
         .absent = "all of it",
         .section = "region"},
        {.key = "scissor",
         .slot = optional_table(camera.scissor, region_fields),
         .doc = "Nothing is drawn outside this part of the picture.",
         .absent = "none",
         .section = "region"},
        layers_field(camera.layers),
    };
}

FieldTable light_fields(Light& light) {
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
        {.key = "shadows",
         .slot = &light.shadows,
         .doc = "Opaque objects and mesh particles block it."},
    };
}

}  // namespace bulti::io::format
