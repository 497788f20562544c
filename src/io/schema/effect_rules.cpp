#include "io/schema/effect_rules.h"

#include "effects/plan/effect_plan.h"
#include "io/schema/effect_fields.h"

#include <algorithm>
#include <cmath>

namespace bulti::io::format {
namespace {

/// For the few keys that can have no default.
void require_key(const Source& source, std::string_view key, std::string_view owner,
                 std::string_view example) {
    if (source.table.find(key) == nullptr && !source.report.is_rejected(&source.table)) {
        source.blame({"type"}, Code::BadValue, fmt::format("{} needs '{}'", owner, key),
                     fmt::format("give it one, like {} = \"{}\"", key, example));
    }
}

void check_property(const PropertyDesc& property, const Source& source) {
    if (!is_free_name(property.name)) {
        source.report.add(source.table.key_position, Code::BadValue,
                          fmt::format("a property cannot be called {}", quote(property.name)),
                          "use ASCII letters, digits and _, with no digit first, and avoid the "
                          "names that expressions already have");
    }
    const glm::length_t components = property.type == ValueType::Number   ? 1
                                     : property.type == ValueType::Vector ? 3
                                                                          : 4;
    bool within = true;
    for (glm::length_t index = 0; index < components; ++index) {
        within = within && property.value[index] >= property.minimum &&
                 property.value[index] <= property.maximum;
    }
    if (!within) {
        source.blame(
            {"value", "min", "max"}, Code::BadValue,
            fmt::format("the value of {} is not between its 'min' and 'max'", quote(property.name)),
            "change the value, or widen the bounds");
    }
}

std::size_t count_vector_fields(std::span<const ForceDesc> forces) {
    return std::ranges::count(forces, ForceType::Field, &ForceDesc::type);
}

void check_forces(std::span<const ForceDesc> forces, std::string_view list, const Source& owner) {
    for (std::size_t index = 0; index < forces.size(); ++index) {
        const ForceDesc& force = forces[index];
        const Source source = owner.element(list, index);
        if (force.type == ForceType::Field) {
            require_key(source, "field", "a field force", "swirl.fga");
        }
        if (force.type == ForceType::Wind && !force.strength.expression &&
            bounds_of(force.strength, {}).low < 0.0) {
            source.blame({"strength"}, Code::BadValue, "a wind's 'strength' cannot be negative",
                         "turn its 'velocity' round instead");
        }
    }
}

void check_colliders(std::span<const ColliderDesc> colliders, const Source& root) {
    bool has_depth = false;
    for (std::size_t index = 0; index < colliders.size(); ++index) {
        const ColliderType type = colliders[index].type;
        const Source source = root.element("collider", index);
        if (type == ColliderType::Heightfield) {
            require_key(source, "image", "a height field", "hills.png");
        } else if (type == ColliderType::Mesh) {
            require_key(source, "mesh", "a mesh collider", "rock.glb");
        } else if (type == ColliderType::Depth && std::exchange(has_depth, true)) {
            source.blame({"type"}, Code::BadValue, "a second depth collider does nothing",
                         "take it out");
        }
    }
}

void check_path(std::span<const PathKey> path, const Source& source) {
    for (std::size_t index = 1; index < path.size(); ++index) {
        if (path[index].time < path[index - 1].time) {
            source.element("path", index)
                .blame({"time"}, Code::BadValue,
                       fmt::format("the path goes back in time from {} to {}", path[index - 1].time,
                                   path[index].time),
                       "put its points in order");
        }
    }
}

void check_bursts(const EmitterDesc& emitter, std::uint32_t tick_rate, const Source& source) {
    const auto times_a_tick = [tick_rate](std::optional<double> period) {
        return period ? std::ceil(1.0 / (*period * tick_rate)) : 1.0;
    };
    const Timing& timing = emitter.timing;
    double particles = 0.0;
    for (std::size_t index = 0; index < emitter.bursts.size(); ++index) {
        const Burst& burst = emitter.bursts[index];
        particles += burst.count * times_a_tick(burst.interval);
        if (timing.duration && burst.time >= *timing.duration) {
            source.element("bursts", index)
                .blame({"time"}, Code::BadValue,
                       fmt::format("the burst at {} never happens, since 'duration' is {}",
                                   burst.time, *timing.duration),
                       "make it earlier, or lengthen 'duration'");
        }
    }
    particles *= times_a_tick(timing.loop ? timing.duration : std::nullopt);
    if (particles > kMaxBurstParticles) {
        source.blame({"bursts"}, Code::OverLimit,
                     fmt::format("the bursts add up to {} particles", particles),
                     fmt::format("use at most {} in one emitter", kMaxBurstParticles));
    }
}

/// Refuses looks that another one would silently override.
void check_look(const EmitterDesc& emitter, const Source& source) {
    const auto overridden = [&](std::string_view key, std::string_view other) {
        source.blame({key, other}, Code::BadValue,
                     fmt::format("'{}' does nothing with '{}'", key, other),
                     "take one of them out, or give each an emitter of its own");
    };
    // What is drawn in place of a sprite, if anything.
    const std::string_view form = emitter.ribbon ? "ribbon" : emitter.mesh ? "mesh" : "";
    if (emitter.distortion > 0.0F && !form.empty()) {
        overridden("distortion", form);
    }
    if (emitter.flipbook && (emitter.distortion > 0.0F || !form.empty())) {
        overridden("flipbook", form.empty() ? "distortion" : form);
    }
    if (emitter.soft > 0.0F && form == "mesh" && !emitter.trail) {
        overridden("soft", form);
    }
    if (!emitter.sort && emitter.blend != BlendMode::Additive) {
        source.blame({"sort", "blend"}, Code::BadValue,
                     R"('sort' does nothing unless blend is "additive")",
                     "set 'blend', or take 'sort' out");
    } else if (!emitter.sort && !form.empty()) {
        overridden("sort", form);
    }
    if (emitter.flipbook && emitter.flipbook->motion &&
        emitter.flipbook->columns * emitter.flipbook->rows == 1) {
        source.member("flipbook")
            .blame({"motion", "columns", "rows"}, Code::BadValue,
                   "'motion' does nothing with only one frame", "set 'columns' and 'rows'");
    }
}

/// These are notes, where check_look() refuses, because files with them must go on opening.
void note_unused_by_ribbon(const EmitterDesc& emitter, const Source& source) {
    for (const std::string_view key : {"aspect", "rotation", "spin", "align", "axis", "stretch"}) {
        if (const Node* const member = source.table.find(key)) {
            source.report.note(member->key_position,
                               fmt::format("'{}' does nothing with 'ribbon'; take it out", key));
        }
    }
    if (const Node* const blend = source.table.find("blend");
        blend != nullptr && emitter.blend == BlendMode::Opaque) {
        source.report.note(blend->key_position,
                           R"(a ribbon cannot be "opaque", and blends by alpha; take 'blend' out)");
    }
}

void check_emitter(const EmitterDesc& emitter, const EffectDesc& effect, const Source& source) {
    check_path(emitter.path, source);
    check_bursts(emitter, effect.tick_rate, source);
    check_forces(emitter.forces, "forces", source);
    check_look(emitter, source);
    if (emitter.ribbon) {
        note_unused_by_ribbon(emitter, source);
    }
    if (emitter.shape.type == ShapeType::Mesh) {
        require_key(source.member("shape"), "mesh", "a mesh shape", "statue.glb");
    }
    const std::size_t fields = count_vector_fields(emitter.forces) +
                               (emitter.scene_forces ? count_vector_fields(effect.forces) : 0);
    if (fields > kMaxVectorFields) {
        source.blame({"forces", "scene_forces"}, Code::OverLimit,
                     fmt::format("emitter {} is in {} vector fields, and the limit is {}",
                                 quote(emitter.name), fields, kMaxVectorFields),
                     "merge some of them");
    }
}

void report_plan_problem(const PlanProblem& problem, const Source& emitter) {
    const Diagnostic& fault = problem.diagnostic;
    // Births may be too many for any of these, and the first that was written takes the blame.
    if (problem.key == "rate") {
        emitter.blame({"rate", "bursts", "rate_per_metre", "lifetime", "capacity", "duration"},
                      fault.code, printable(fault.message), fault.hint);
    } else {
        emitter.blame({problem.key}, fault.code, printable(fault.message), printable(fault.hint));
    }
}

}  // namespace

void check_effect(const EffectDesc& effect, const Source& root) {
    for (std::size_t index = 0; index < effect.properties.size(); ++index) {
        check_property(effect.properties[index],
                       {root.member("properties").table.items[index], root.report});
    }
    check_forces(effect.forces, "force", root);
    check_colliders(effect.colliders, root);
    for (std::size_t index = 0; index < effect.emitters.size(); ++index) {
        check_emitter(effect.emitters[index], effect, root.element("emitter", index));
    }
    index_names(effect.emitters, "emitter", root);
    if (const tl::expected<EffectPlan, std::vector<PlanProblem>> plan = plan_effect(effect);
        !plan) {
        for (const PlanProblem& problem : plan.error()) {
            report_plan_problem(problem, root.element("emitter", problem.emitter));
        }
    }
}

}  // namespace bulti::io::format
