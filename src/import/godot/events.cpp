// Collisions, and the children that a particle gives.
#include "import/godot/emitter.h"

#include <fmt/format.h>

#include <cmath>

namespace bulti::io::importer::godot {
namespace {

enum class SubEmission : std::uint8_t { Off, Constant, AtEnd, AtCollision, AtStart };
enum class Collision : std::uint8_t { Off, Rigid, HideOnContact };

/// Godot takes the same share of the speed at a bounce and in every step of a slide. Bulti takes
/// a sliding particle's friction for a coefficient, so that is made to grow with the speed.
std::string friction_text(const Emitter& emitter, double friction) {
    const double weight = -emitter.gravity.y;
    if (friction == 0.0) {
        return "0";
    }
    emitter.process.note("collision_friction", "sliding matches Godot's only on level ground");
    if (weight < 1e-3) {
        return text_of(friction);
    }
    const double share = 1.0 - std::pow(1.0 - friction, emitter.steps_a_second() / kTickRate);
    return expr_text(fmt::format("abs(velocity.y) > {} ? {} : {} * length(velocity * [1, 0, 1])",
                                 text_of(1.5 * weight / kTickRate), text_of(friction),
                                 text_of(share * kTickRate / weight)));
}

}  // namespace

bool write_collision(Emitter& emitter) {
    const Properties& process = emitter.process;
    const auto mode = static_cast<Collision>(process.choice("collision_mode", 0, 2));
    const double size = emitter.system.number("collision_base_size", 0.01, {0.0, kLargestNumber});
    TableText collision;
    if (mode == Collision::Rigid) {
        const double friction = process.number("collision_friction", 0.0, {0.0, 1.0});
        collision.set("bounce", text_of(process.number("collision_bounce", 0.0, {0.0, 1.0})));
        collision.set("friction", friction_text(emitter, friction), "0");
    } else {
        collision.set("kill", "true");
    }
    const Amount scale =
        process.flag("collision_use_scale") ? read_scale(emitter) : Amount{{1.0, 1.0}, {}};
    collision.set("radius", (scale * size).text(), "0");
    process.ignore({"collision_*"});
    if (mode != Collision::Off) {
        emitter.table.set("collision", collision.inline_text());
    }
    return mode != Collision::Off;
}

void write_children(Emitter& emitter, const std::string& child, bool collides) {
    const Properties& process = emitter.process;
    const auto mode = static_cast<SubEmission>(process.choice("sub_emitter_mode", 0, 4));
    TableText event;
    event.set("emitter", toml_string(child));
    const auto count_from = [&](std::string_view name) {
        event.set("count", text_of(std::round(process.number(name, 1.0, {0.0, 1e3}))), "1");
    };
    std::string_view key = "on_interval";
    if (mode == SubEmission::Constant) {
        const double frequency =
            process.number("sub_emitter_frequency", 4.0, {1e-3, 1e3 / emitter.pace});
        event.set("interval", text_of(1.0 / (frequency * emitter.pace)));
    } else if (mode == SubEmission::AtEnd || mode == SubEmission::AtStart) {
        key = mode == SubEmission::AtEnd ? "on_death" : "on_birth";
        count_from(mode == SubEmission::AtEnd ? "sub_emitter_amount_at_end"
                                              : "sub_emitter_amount_at_start");
    } else if (mode == SubEmission::AtCollision && collides) {
        key = "on_collision";
        count_from("sub_emitter_amount_at_collision");
    } else {
        process.note("sub_emitter_mode", "it never gives a child");
        key = "on_death";
        event.set("count", "0");
    }
    event.set("inherit_velocity", process.flag("sub_emitter_keep_velocity") ? "1" : "0", "0");
    emitter.table.set(key, event.inline_text());
}

}  // namespace bulti::io::importer::godot
