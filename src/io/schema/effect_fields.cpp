#include "io/schema/effect_fields.h"
#include "effects/plan/effect_plan.h"
#include "io/schema/field_helpers.h"

namespace bulti::io::format {
namespace {

FieldTable property_fields(PropertyDesc& property) {
    return {
        {.key = "value",
         .slot = PropertyValue{&property},
         .limits = {-kFarthest, kFarthest},
         .doc = "What the property starts as. It also fixes its type.",
         .absent = "`0`"},
        {.key = "min",
         .slot = &property.minimum,
         .limits = {-kFarthest, kFarthest},
         .doc = "What a host sets is held to at least this.",
         .absent = "none"},
        {.key = "max",
         .slot = &property.maximum,
         .limits = {-kFarthest, kFarthest},
         .doc = "And to at most this.",
         .absent = "none"},
    };
}

FieldTable emitter_fields(EmitterDesc& emitter) {
    return joined(
        {in_topic("birth", birth_fields(emitter)), in_topic("motion", motion_fields(emitter)),
         in_topic("collisions", contact_fields(emitter)),
         in_topic("children", child_fields(emitter)), in_topic("look", look_fields(emitter))});
}

}  // namespace

FieldTable effect_fields(EffectDesc& effect) {
    return {
        {.key = "seed",
         .slot = &effect.seed,
         .limits = kSeed,
         .doc = "Another seed gives other random numbers."},
        {.key = "tick_rate",
         .slot = &effect.tick_rate,
         .limits = {1, kMaxTickRate, "a second"},
         .doc = "Simulation steps, whatever the frame rate."},
        {.key = "properties",
         .slot = Properties{&effect.properties, property_fields},
         .limits = {0, kMaxProperties, "entries"},
         .doc = "Named values for expressions, which a host can change."},
        {.key = "emitter",
         .slot = list(effect.emitters, emitter_fields),
         .limits = {0, kMaxEmitters, "entries"},
         .doc = "Sources of particles."},
        {.key = "force",
         .slot = list(effect.forces, force_fields),
         .limits = {0, kMaxForces, "entries"},
         .doc = "Forces on every emitter."},
        {.key = "collider",
         .slot = list(effect.colliders, collider_fields),
         .limits = {0, kMaxColliders, "entries"},
         .doc = "What emitters with `collision` run into."},
    };
}

}  // namespace bulti::io::format
