// The keys for what particles run into, and what then becomes of them.
#include "effects/plan/effect_plan.h"
#include "io/schema/effect_fields.h"
#include "io/schema/field_helpers.h"

namespace bulti::io::format {
namespace {

constexpr std::array<std::string_view, 7> kColliderTypes{"plane",       "sphere", "box",  "capsule",
                                                         "heightfield", "mesh",   "depth"};
/// The first of those.
constexpr std::size_t kKillVolumeTypes = 4;

/// What colliders and kill volumes have in common.
FieldTable solid_fields(ColliderDesc& solid, std::span<const std::string_view> types) {
    using enum ColliderType;
    return {
        {.key = "type",
         .slot = choice(solid.type, types),
         .doc = "A plane is solid behind its normal. A capsule stands along Y."},
        {.key = "position",
         .slot = varies(solid.position, Moment::Life),
         .limits = kCoordinate,
         .doc = "The centre, or a point on the plane.",
         .only_if = {solid.type != Depth, "type", R"(other than "depth")"}},
        {.key = "normal",
         .slot = Direction{&solid.normal},
         .limits = kFactor,
         .doc = "The way that the plane faces.",
         .only_if = if_type(solid.type, {Plane}, R"("plane")")},
        {.key = "rotation",
         .slot = &solid.rotation,
         .limits = kTurn,
         .doc = "Turns about the fixed X axis, then Y, then Z.",
         .only_if = if_type(solid.type, {Box, Capsule, Mesh}, R"("box", "capsule" or "mesh")")},
        {.key = "size",
         .slot = &solid.size,
         .limits = kExtent,
         .doc = "From edge to edge. It scales a mesh.",
         .only_if =
             if_type(solid.type, {Box, Heightfield, Mesh}, R"("box", "heightfield" or "mesh")")},
        {.key = "radius",
         .slot = varies(solid.radius, Moment::Life),
         .limits = kLength,
         .doc = "From the centre, or from the axis.",
         .only_if = if_type(solid.type, {Sphere, Capsule}, R"("sphere" or "capsule")")},
        {.key = "height",
         .slot = &solid.height,
         .limits = kLength,
         .doc = "From tip to tip.",
         .only_if = if_type(solid.type, {Capsule}, R"("capsule")")},
    };
}

FieldTable kill_fields(KillVolume& volume) {
    FieldTable table =
        solid_fields(volume.shape, std::span(kColliderTypes).first(kKillVolumeTypes));
    table.push_back({.key = "outside",
                     .slot = &volume.outside,
                     .doc = "Particles die on leaving the shape, not on entering it."});
    return table;
}

FieldTable response_fields(CollisionDesc& collision) {
    return {
        {.key = "bounce",
         .slot = varies(collision.bounce, Moment::Life),
         .limits = kFraction,
         .doc = "The share of its speed into the surface that a particle keeps."},
        {.key = "friction",
         .slot = varies(collision.friction, Moment::Life),
         .limits = kFraction,
         .doc = "The share of its speed along the surface that a bounce takes. When sliding, the "
                "coefficient of friction."},
        {.key = "radius",
         .slot = varies(collision.radius, Moment::Life),
         .limits = kLength,
         .doc = "How far from a surface the centre of a particle stops."},
        {.key = "kill", .slot = &collision.kill, .doc = "The particle dies where it hits."},
    };
}

}  // namespace

FieldTable collider_fields(ColliderDesc& collider) {
    using enum ColliderType;
    const FieldTable sampled{
        {.key = "image",
         .slot = &collider.heights,
         .doc = "A height map.",
         .absent = "must be given",
         .only_if = if_type(collider.type, {Heightfield}, R"("heightfield")")},
        {.key = "mesh",
         .slot = &collider.mesh,
         .doc = "It is baked into a signed distance field when the effect is loaded.",
         .absent = "must be given",
         .only_if = if_type(collider.type, {Mesh}, R"("mesh")")},
        {.key = "resolution",
         .slot = &collider.resolution,
         .limits = {4, kMaxDistanceFieldResolution},
         .doc = "Cells of that field along the mesh's longest side.",
         .only_if = if_type(collider.type, {Mesh}, R"("mesh")")},
        {.key = "thickness",
         .slot = &collider.thickness,
         .limits = kExtent,
         .doc = "How far behind what the camera sees is solid.",
         .only_if = if_type(collider.type, {Depth}, R"("depth")")},
    };
    return joined({solid_fields(collider, kColliderTypes), sampled});
}

FieldTable contact_fields(EmitterDesc& emitter) {
    return {
        {.key = "collision",
         .slot = optional_table(emitter.collision, response_fields),
         .doc = "Makes particles hit every collider. `{}` is enough.",
         .absent = "they pass through"},
        {.key = "kill",
         .slot = one_or_list(emitter.kill, kill_fields),
         .limits = {0, 32, "entries"},
         .doc = "Shapes that particles die in. They need no `collision`."},
    };
}

}  // namespace bulti::io::format
