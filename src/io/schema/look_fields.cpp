// The keys for how particles are drawn.
#include "io/schema/effect_fields.h"
#include "io/schema/field_helpers.h"

namespace bulti::io::format {
namespace {

constexpr std::array<std::string_view, 4> kBlendModes{"alpha", "additive", "premultiplied",
                                                      "opaque"};
constexpr std::array<std::string_view, 3> kAlignments{"camera", "velocity", "axis"};

FieldTable flipbook_fields(FlipbookDesc& flipbook) {
    return {
        {.key = "columns",
         .slot = &flipbook.columns,
         .limits = {1, kMaxFlipbookSide},
         .doc = "Frames across the texture."},
        {.key = "rows",
         .slot = &flipbook.rows,
         .limits = {1, kMaxFlipbookSide},
         .doc = "Frames down the texture."},
        {.key = "blend", .slot = &flipbook.blend, .doc = "Fades each frame into the next."},
        {.key = "frame",
         .slot = varies(flipbook.frame, Moment::Life),
         .limits = kFactor,
         .doc = "Which frame to show, from 0. It wraps round.",
         .absent = "once through, over life"},
        {.key = "motion",
         .slot = DataTexture{&flipbook.motion},
         .doc = "A sheet of motion vectors, with the same layout.",
         .absent = "none",
         .only_if = {flipbook.blend, "blend", "true"}},
        {.key = "motion_scale",
         .slot = &flipbook.motion_scale,
         .limits = {-1, 1},
         .doc = "The share of a frame's width that a value of 1 in that sheet stands for.",
         .only_if = {flipbook.motion.has_value(), "motion", "set"}},
    };
}

FieldTable trail_fields(TrailDesc& trail) {
    return {
        {.key = "length",
         .slot = &trail.length,
         .limits = {1e-3, 1000, "s"},
         .doc = "How far back in time the trail reaches."},
        {.key = "segments",
         .slot = &trail.segments,
         .limits = {1, kMaxTrailSegments},
         .doc = "The most straight pieces in it. Each is a whole number of ticks."},
        {.key = "width",
         .slot = varies(trail.width, Moment::Life),
         .limits = {0, kLarge},
         .doc = "Multiplies the particle's size."},
        {.key = "color",
         .slot = varies(trail.color, Moment::Life),
         .limits = kColor,
         .doc = "Multiplies the particle's colour."},
        {.key = "texture",
         .slot = &trail.texture,
         .doc = "Stretched along the trail, with its +X at the head."},
    };
}

FieldTable particle_light_fields(ParticleLightDesc& light) {
    return {
        {.key = "intensity",
         .slot = varies(light.intensity, Moment::Life),
         .limits = {0, 1e9, "candela"},
         .doc = "Multiplies the particle's colour times its alpha."},
        {.key = "range",
         .slot = varies(light.range, Moment::Life),
         .limits = kLength,
         .doc = "Where the light has faded to nothing. Shorter is faster."},
        {.key = "budget",
         .slot = &light.budget,
         .limits = {1, kMaxParticleLights},
         .doc = "With more particles than this, a steady choice of them shines for all."},
    };
}

FieldTable sprite_fields(EmitterDesc& emitter) {
    return {
        {.key = "size",
         .slot = varies(emitter.size, Moment::Life),
         .limits = kLength,
         .doc = "The full width. It scales a mesh."},
        {.key = "aspect",
         .slot = varies(emitter.aspect, Moment::Life),
         .limits = {1e-4, 1e4},
         .doc = "Height over width."},
        {.key = "rotation",
         .slot = varies(emitter.rotation, Moment::Life),
         .limits = kTurn,
         .doc = "Turns a sprite counter-clockwise, and a mesh about a random axis of its own."},
        {.key = "spin",
         .slot = Varies<float>{.value = &emitter.spin},
         .limits = {-kLarge, kLarge, "degrees a second"},
         .doc = "How fast it turns, on top of `rotation`."},
        {.key = "color",
         .slot = varies(emitter.color, Moment::Life),
         .limits = kColor,
         .doc = "Multiplies the texture."},
        {.key = "texture", .slot = &emitter.texture, .doc = "A built-in sprite, or an image file."},
        {.key = "flipbook",
         .slot = optional_table(emitter.flipbook, flipbook_fields),
         .doc = "Plays the texture as a sheet of frames.",
         .absent = "none"},
        {.key = "blend",
         .slot = choice(emitter.blend, kBlendModes),
         .doc = "How a particle is mixed with what lies behind it."},
        {.key = "sort",
         .slot = &emitter.sort,
         .doc = "If false, additive particles go over all that is transparent, which is cheaper."},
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
        {.key = "soft",
         .slot = &emitter.soft,
         .limits = kLength,
         .doc = "Fades out over this distance in front of the scene."},
        {.key = "near_fade",
         .slot = &emitter.near_fade,
         .limits = kLength,
         .doc = "Fades out when nearer to the camera than this."},
        {.key = "lit",
         .slot = &emitter.lit,
         .doc = "The colour is an albedo, under the scene's lights."},
        {.key = "distortion",
         .slot = &emitter.distortion,
         .limits = kLength,
         .doc = "The sprite is not drawn, but bends the picture behind it by up to this distance."},
    };
}

}  // namespace

FieldTable look_fields(EmitterDesc& emitter) {
    const Condition no_ribbon{!emitter.ribbon, "ribbon", "false"};
    const Condition is_solid{emitter.mesh && emitter.lit && emitter.blend == BlendMode::Opaque,
                             "mesh", R"(set, with lit = true and blend = "opaque")"};
    const FieldTable others{
        {.key = "trail",
         .slot = optional_table(emitter.trail, trail_fields),
         .doc = "A strip behind each particle.",
         .absent = "none",
         .only_if = no_ribbon},
        {.key = "ribbon",
         .slot = &emitter.ribbon,
         .doc = "One strip through the particles, in order of birth, in their place."},
        {.key = "mesh",
         .slot = &emitter.mesh,
         .doc = "Drawn in place of a sprite.",
         .absent = "none",
         .only_if = no_ribbon},
        {.key = "roughness",
         .slot = &emitter.roughness,
         .limits = kFraction,
         .doc = "0 is polished and 1 is matt.",
         .only_if = is_solid},
        {.key = "metallic",
         .slot = &emitter.metallic,
         .limits = kFraction,
         .doc = "1 is bare metal.",
         .only_if = is_solid},
        {.key = "emission",
         .slot = varies(emitter.emission, Moment::Life),
         .limits = kColor,
         .doc = "The mesh's own glow. It lights nothing else.",
         .only_if = {emitter.mesh.has_value(), "mesh", "set"}},
        {.key = "light",
         .slot = optional_table(emitter.light, particle_light_fields),
         .doc = "Makes each particle a point light.",
         .absent = "none"},
    };
    return joined({sprite_fields(emitter), others});
}

}  // namespace bulti::io::format
