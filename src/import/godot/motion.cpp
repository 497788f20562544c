// How particles set off, and what acts on them.
#include "effects/plan/effect_plan.h"
#include "import/godot/attractors.h"
#include "import/godot/emitter.h"
#include "import/godot/ramps.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

constexpr double kTurn = 6.283185307179586;

/// Up to this spread, Godot's square of angles is written as a cone that is as wide on average.
constexpr double kWidestPlainCone = 10.0;
constexpr double kConeFromSquare = 1.1547;

/// Godot moves particles by these as well as by their own velocity. Bulti has only the one
/// velocity, so it starts with their sum and is given their rate of change as an acceleration.
struct Drift {
    std::vector<std::string> at_birth;
    std::vector<std::string> now;  ///< These need no `setup`.
    std::vector<std::string> change;
    std::string setup;       ///< For `change`.
    bool orbits = false;     ///< `setup` then names the angular velocity `turn`.
    std::string held = "1";  ///< The share of its velocity by which a particle moves.
};

std::string shared_random(const Range& range, Draw draw) {
    return random_in(range, static_cast<int>(draw));
}

void add_orbit(const Emitter& emitter, const std::string& arm, Drift& drift) {
    const Amount orbit = emitter.amount("orbit_velocity") * (kTurn * emitter.pace);
    // In three dimensions, Godot takes the axis from the curve, and does nothing without one.
    const bool has_curve = emitter.is_gpu && emitter.process.has("orbit_velocity_curve");
    if (orbit.is_zero()) {
        return;
    }
    if (!emitter.is_flat && !has_curve) {
        emitter.process.note(
            "orbit_velocity_max",
            "has no effect, as in Godot, without a curve or particle_flag_disable_z");
        return;
    }
    const bool has_axes = emitter.process.child("orbit_velocity_curve").type() == "CurveXYZTexture";
    const Polyline axis = fit(orbit.curve.map([&](const glm::dvec4& turns) {
        return glm::dvec4(emitter.is_flat ? glm::dvec3(0.0, 0.0, has_axes ? -turns.z : -turns.x)
                                          : rotation_of(emitter.basis) * glm::dvec3(turns),
                          0.0);
    }),
                              kMostExpressionCorners / 2);
    const std::string rate = shared_random(orbit.range, Draw::Orbit);
    const auto crossed = [&](const std::string& rates) {
        return rates == "0" ? rates : fmt::format("cross({}, {})", rates, arm);
    };
    drift.at_birth.push_back(crossed(product_of({rate, text_of(axis.front().value, 3)})));
    const std::string turn = product_of({rate, along(axis, "life", 3)});
    drift.now.push_back(crossed(turn));
    drift.setup += fmt::format("turn = {}; ", turn);
    drift.orbits = true;
    drift.change.push_back(crossed(product_of({rate, slope_along(axis, 3)})));
}

void add_radial(const Emitter& emitter, const std::string& arm, Drift& drift) {
    const Amount radial =
        emitter.amount("radial_velocity") * (emitter.pace * emitter.space_scale());
    if (radial.is_zero()) {
        return;
    }
    const Polyline curve = fit(radial.curve.channel(0), kMostExpressionCorners / 2);
    const std::string rate = shared_random(radial.range, Draw::Radial);
    const std::string away = fmt::format("normalize({})", arm);
    drift.at_birth.push_back(product_of({rate, text_of(curve.front().value.x), away}));
    drift.now.push_back(product_of({rate, along(curve, "life", 1), away}));
    drift.setup += fmt::format("arm = {}; away = normalize(arm); ", arm);
    drift.change.push_back(product_of({rate, slope_along(curve, 1), "away"}));
    // The way out turns as the particle goes round. The floor keeps a tick from overshooting.
    drift.change.push_back(product_of(
        {rate, drift.held, along(curve, "life", 1),
         fmt::format("(velocity - away * dot(away, velocity)) / max(length(arm), {})",
                     text_of(std::max(-radial.range.low, radial.range.high) / kTickRate + 1e-3))}));
    if (radial.range.low < 0.0) {
        emitter.process.note("radial_velocity_min",
                             "particles pass through the centre; in Godot they stop there");
    }
}

void add_directional(const Emitter& emitter, Drift& drift) {
    const Amount amount = emitter.amount("directional_velocity", 1.0) * emitter.pace;
    if (amount.is_zero() || !emitter.process.has("directional_velocity_curve")) {
        return;
    }
    const glm::dmat3 basis = emitter.is_local ? emitter.basis : glm::dmat3(1.0);
    const Polyline curve = fit(amount.curve.map([&](const glm::dvec4& velocity) {
        return glm::dvec4(basis * glm::dvec3(velocity), 0.0);
    }),
                               kMostExpressionCorners);
    const std::string rate = shared_random(amount.range, Draw::Directional);
    drift.at_birth.push_back(product_of({rate, text_of(curve.front().value, 3)}));
    drift.now.push_back(product_of({rate, along(curve, "life", 3)}));
    drift.change.push_back(product_of({rate, slope_along(curve, 3)}));
}

Drift read_drift(const Emitter& emitter) {
    const glm::dvec3 pivot =
        emitter.basis * emitter.process.vector("velocity_pivot", glm::dvec3(0.0));
    const auto arm_from = [&](const glm::dvec3& offset) {
        const std::string centre = text_of(emitter.node.origin() + offset);
        return centre == "[0, 0, 0]" ? "position" : "position - " + centre;
    };
    const std::string arm = arm_from(pivot);
    Drift drift;
    if (const std::string limit = speed_limit_text(emitter); !limit.empty()) {
        drift.setup = fmt::format("held = min({} / max(speed, 0.001), 1); ", grouped(limit));
        drift.held = "held";
    }
    // A flat orbit goes round the node, wherever the pivot is.
    add_orbit(emitter, emitter.is_flat ? arm_from(glm::dvec3(0.0)) : arm, drift);
    add_radial(emitter, arm, drift);
    add_directional(emitter, drift);
    return drift;
}

/// Godot's spread: a yaw and a pitch, each drawn evenly.
struct Heading {
    std::string setup;
    std::string vector;
};

Heading spread_heading(const Emitter& emitter, const glm::dvec3& direction, double spread,
                       double flatness, bool shared) {
    const auto angle = [&](double half, Draw draw) {
        return shared ? shared_random({-half, half}, draw) : random_in({-half, half});
    };
    if (spread == 0.0) {
        return {"", text_of(emitter.basis * direction / emitter.node_scale)};
    }
    Heading heading{fmt::format("a = radians({}); ", angle(spread, Draw::Yaw)), ""};
    const glm::dvec3 back(0.0, 0.0, 1.0);
    const glm::dvec3 side = emitter.is_flat ? glm::cross(back, direction)
                                            : unit_or(glm::cross({0.0, 1.0, 0.0}, direction), back);
    const glm::dmat3 frame = emitter.basis *
                             glm::dmat3(side, glm::cross(direction, side), direction) /
                             emitter.node_scale;
    const double pitch = emitter.is_flat ? 0.0 : spread * (1.0 - flatness);
    if (pitch == 0.0) {
        heading.vector = mapped(frame, {"sin(a)", "0", "cos(a)"});
        return heading;
    }
    // The GPU's particles are pressed towards the yaw's plane.
    const std::string_view level = !emitter.is_gpu ? "cos(b)"
                                   : pitch <= 90.0 ? "sqrt(cos(b))"
                                                   : "sign(cos(b)) * sqrt(abs(cos(b)))";
    heading.setup += fmt::format("b = radians({}); c = {}; ", angle(pitch, Draw::Pitch), level);
    heading.vector = mapped(frame, {"c * sin(a)", "sin(b)", "c * cos(a)"});
    return heading;
}

void write_launch(Emitter& emitter, const Drift& drift) {
    const Properties& process = emitter.process;
    glm::dvec3 direction = process.vector("direction", {1.0, 0.0, 0.0});
    direction.z = emitter.is_flat ? 0.0 : direction.z;
    direction =
        unit_or(direction, emitter.is_flat ? glm::dvec3(1.0, 0.0, 0.0) : glm::dvec3(0.0, 0.0, 1.0));
    const double spread = process.number("spread", 45.0, {0.0, 180.0});
    const double flatness = process.number("flatness", 0.0, {0.0, 1.0});
    const Range speed = process.range("initial_velocity") *
                        (emitter.replaces_velocity ? 0.0 : emitter.pace * emitter.node_scale);
    TableText& table = emitter.table;
    if (const std::string extra = sum_of(drift.at_birth); extra != "0") {
        const Heading heading =
            spread_heading(emitter, direction, speed.is(0.0) ? 0.0 : spread, flatness, true);
        const std::string velocity =
            sum_of({product_of({shared_random(speed, Draw::Speed),
                                fmt::format("normalize({})", heading.vector)}),
                    extra});
        table.set("direction", expr_text(heading.setup + velocity));
        table.set("speed", expr_text(fmt::format("{}length({})", heading.setup, velocity)));
        return;
    }
    const bool is_cone = spread <= kWidestPlainCone && flatness == 0.0 && !emitter.is_flat;
    if (speed.is(0.0)) {
        table.set("speed", "0");
        return;
    }
    if (emitter.sets_off_outward) {
        table.set("outward", "true")
            .set("spread", text_of(std::min(spread * kConeFromSquare, 180.0)), "0");
        if (!nearly_equal(direction.z, 1.0)) {
            process.note("direction", "particles set off along their point's normal");
        }
    } else if (is_cone || spread == 0.0) {
        table.set("direction", text_of(unit_or(emitter.basis * direction, direction)), "[0, 1, 0]");
        table.set("spread", text_of(std::round(10.0 * spread * kConeFromSquare) / 10.0), "0");
    } else {
        const Heading heading = spread_heading(emitter, direction, spread, flatness, false);
        table.set("direction", expr_text(heading.setup + heading.vector));
    }
    const double stretch = glm::length(emitter.basis * direction) / emitter.node_scale;
    table.set("speed", text_of(speed * stretch));
}

std::string gravity_text(const glm::dvec3& gravity, const Drift& drift) {
    const std::string varying = sum_of(drift.change);
    const std::string push = sum_of({text_of(gravity), varying});
    if (!drift.orbits) {
        return varying == "0" ? text_of(gravity) : expr_text(drift.setup + push);
    }
    // Turning the velocity of half a tick later keeps the orbit from widening.
    return expr_text(fmt::format(
        "{0}push = {1}; push + cross({2}, velocity + (push + cross({2}, velocity)) / {3})",
        drift.setup, push, product_of({drift.held, "turn"}), text_of(2.0 * kTickRate)));
}

std::string turbulence_force(const Emitter& emitter) {
    const Properties& process = emitter.process;
    const Range influence = process.range("turbulence_influence", 0.1);
    // Each of Godot's steps takes this share of the way to a velocity along the noise.
    const auto rate = [&](double share) {
        return -std::log(1.0 - std::clamp(share, 0.0, 0.99)) * emitter.steps_a_second();
    };
    const Amount strength{
        {rate(influence.low), rate(influence.high)},
        read_ramp(process, "turbulence_influence_over_life").map([](const glm::dvec4& share) {
            return glm::max(share, 0.0);
        })};
    const double gain =
        1.0 + 0.2 * (1.0 - std::clamp(0.5 * (influence.low + influence.high), 0.0, 1.0));
    const double coarseness = process.number("turbulence_noise_scale", 9.0, {0.0, kLargestNumber});
    const double frequency = 4.0 * (1.0 - std::pow(coarseness / 10.0, 0.25));
    // Godot's noise has a fourth dimension to change in. Here it drifts along a diagonal.
    const glm::dvec3 scroll = process.vector("turbulence_noise_speed", glm::dvec3(0.0)) +
                              0.5 * process.number("turbulence_noise_speed_random", 0.2);
    const std::string place = sum_of(
        {product_of({text_of(frequency), "position"}), product_of({"-time", text_of(scroll)})});
    process.note("turbulence_enabled",
                 "the noise is Bulti's own, so the swirls differ from Godot's");
    const std::string swirl = fmt::format("normalize(curl({}))", place);
    TableText wind;
    wind.set("type", "\"wind\"").set("strength", strength.text());
    return wind
        .set("velocity", expr_text(product_of(
                             {text_of(gain), "speed", swirl, emitter.is_flat ? "[1, 1, 0]" : "1"})))
        .inline_text();
}

void add_forces(Emitter& emitter, const glm::dvec3& gravity, double factor,
                std::vector<std::string>& forces) {
    const Placement centre = emitter.job.animations.place(emitter.node, emitter.ledger);
    if (const Amount radial = emitter.amount("radial_accel") * factor; !radial.is_zero()) {
        TableText force;
        force.set("type", emitter.is_offset ? "\"attractor\"" : "\"radial\"");
        force.set("position", emitter.is_offset ? centre.text() : "[0, 0, 0]", "[0, 0, 0]");
        forces.push_back(force.set("strength", (radial * (emitter.is_offset ? -1.0 : 1.0)).text())
                             .inline_text());
    }
    // Particles go round the line of gravity. With none, the GPU's go round Y and the CPU's not at
    // all.
    const glm::dvec3 up =
        emitter.is_local ? rotation_of(emitter.basis)[1] : glm::dvec3(0.0, 1.0, 0.0);
    const glm::dvec3 axis = emitter.is_flat
                                ? glm::dvec3(0.0, 0.0, 1.0)
                                : unit_or(-gravity, emitter.is_gpu ? up : glm::dvec3(0.0));
    const Amount round = emitter.amount("tangential_accel") * factor;
    if (!round.is_zero() && axis == glm::dvec3(0.0)) {
        emitter.process.note("tangential_accel_max", "has no effect, as in Godot, without gravity");
    } else if (!round.is_zero()) {
        TableText force;
        force.set("type", emitter.is_offset ? "\"vortex\"" : "\"tangential\"");
        force.set("position", emitter.is_offset ? centre.text() : "[0, 0, 0]", "[0, 0, 0]");
        forces.push_back(force.set("axis", text_of(axis), "[0, 1, 0]")
                             .set("strength", round.text())
                             .inline_text());
    }

    if (emitter.process.flag("turbulence_enabled")) {
        forces.push_back(turbulence_force(emitter));
    } else {
        emitter.process.ignore({"turbulence_*"});
    }
    if (emitter.is_gpu && emitter.process.flag("attractor_interaction_enabled", true)) {
        add_attractors(emitter, kMaxForces, forces);
    }
}

/// Godot's damping takes a fixed amount off the speed, where Bulti's drag takes a share. It spares
/// the drift, so with one it is a wind that blows at the drift's velocity.
void write_damping(Emitter& emitter, double factor, const std::string& drift,
                   std::vector<std::string>& forces) {
    Amount damping = emitter.amount("damping");
    damping.range = {std::max(damping.range.low, 0.0), std::max(damping.range.high, 0.0)};
    const bool is_friction = emitter.process.flag("particle_flag_damping_as_friction");
    if (damping.is_zero()) {
        return;
    }
    constexpr double kFrictionMass = 0.05;
    const std::string speed =
        drift == "0" ? "speed" : fmt::format("length(velocity - {})", grouped(drift));
    const std::string drag = expr_text(
        is_friction
            ? product_of({(damping * (kFrictionMass / emitter.space_scale())).expression(), speed})
            : fmt::format("{} / max({}, 0.01)", grouped((damping * factor).expression()), speed));
    if (drift == "0") {
        emitter.table.set("drag", drag);
        return;
    }
    TableText wind;
    wind.set("type", "\"wind\"").set("strength", drag).set("velocity", expr_text(drift));
    forces.push_back(wind.inline_text());
}

/// Godot limits each step's movement and keeps the velocity, which `speed_limit` would cut.
void write_speed_limit(Emitter& emitter) {
    if (const std::string limit = speed_limit_text(emitter); !limit.empty()) {
        // A step moves by the velocity of its middle.
        const std::string middle =
            sum_of({"velocity", text_of(emitter.gravity / (2.0 * kTickRate))});
        emitter.table.set(
            "speed_scale",
            expr_text(fmt::format("min({} / max(length({}), 0.001), 1)", grouped(limit), middle)));
    }
}

}  // namespace

std::string speed_limit_text(const Emitter& emitter) {
    if (!emitter.process.has("velocity_limit_curve")) {
        return {};
    }
    const Ramp limit =
        read_ramp(emitter.process, "velocity_limit_curve").map([](const glm::dvec4& speed) {
            return glm::abs(speed);
        });
    return (Amount{{1.0, 1.0}, limit} * (emitter.pace * emitter.space_scale())).expression();
}

void write_motion(Emitter& emitter) {
    const Properties& process = emitter.process;
    Drift drift = read_drift(emitter);
    const std::string drifting = sum_of(drift.now);
    write_launch(emitter, drift);
    emitter.table.set("inherit_velocity",
                      text_of(process.number("inherit_velocity_ratio", 0.0, {-1e3, 1e3})), "0");

    const double factor = emitter.pace * emitter.pace * emitter.space_scale();
    glm::dvec3 gravity = process.vector("gravity", {0.0, -9.8, 0.0}) * emitter.pace * emitter.pace;
    gravity.z = emitter.is_flat ? 0.0 : gravity.z;
    gravity = emitter.is_local ? emitter.basis * gravity : gravity;
    emitter.gravity = gravity;
    std::vector<std::string> forces;
    const Amount linear = emitter.amount("linear_accel") * factor;
    if (drifting == "0") {
        drift.change.push_back(product_of({linear.expression(), "normalize(velocity)"}));
    } else if (!linear.is_zero()) {
        // It follows the particle's own velocity, without the drift. As a pull towards a point
        // that way, it has an expression to itself, and `gravity` stays within its length.
        TableText pull;
        pull.set("type", "\"attractor\"").set("strength", linear.text());
        pull.set("position", expr_text(fmt::format("position + velocity - {}", grouped(drifting))));
        forces.push_back(pull.inline_text());
    }
    emitter.table.set("gravity", gravity_text(gravity, drift), "[0, 0, 0]");
    write_damping(emitter, factor, drifting, forces);
    write_speed_limit(emitter);
    add_forces(emitter, gravity, factor, forces);
    emitter.table.set("forces", list_text(forces), "[]");
}

}  // namespace bulti::io::importer::godot
