// A particle's colour, from its ramps and its material.
#include "import/godot/emitter.h"
#include "import/godot/ramps.h"

#include <fmt/format.h>

namespace bulti::io::importer::godot {
namespace {

constexpr double kBrightest = kLargestHalf;
constexpr double kColorTolerance = 0.025;
constexpr std::size_t kMostColorCorners = 8;  ///< In an expression, which may have three ramps.

glm::dvec4 within_limits(const glm::dvec4& color) {
    return glm::clamp(color, glm::dvec4(0.0), glm::dvec4(glm::dvec3(kBrightest), 1.0));
}

/// Three decimals are finer than the eye, and easier on it.
Polyline fit_color(const Ramp& ramp, std::size_t most) {
    Polyline line = fit(ramp, most, kColorTolerance);
    for (Corner& corner : line) {
        corner.t = std::round(corner.t * 1e3) / 1e3;
        corner.value = glm::round(corner.value * 1e3) / 1e3;
    }
    return line;
}

/// Names `c`, which is `color` with its hue turned. Godot writes the rows of a turn about YIQ's
/// grey axis, but multiplies by them as columns, so a grey does not stay grey.
std::string hue_turned(const std::string& color, const std::string& angle) {
    return fmt::format(
        "raw = {}; turn = {}; axis = dot(raw.rgb, vec3(1)) * [0.299, 0.587, 0.114]; "
        "side = raw.r * [0.168, 0.33, -0.497] + raw.g * [-0.328, 0.035, 0.292] + "
        "raw.b * [1.25, -1.05, -0.203]; "
        "c = [max(mix(axis, raw.rgb, cos(turn)) + side * sin(turn), 0), raw.a]; ",
        color, angle);
}

std::string color_factor(const Polyline& line, const std::string& variable) {
    const std::string text = along(line, variable, 4);
    return text == "[1, 1, 1, 1]" ? "1" : text;
}

std::string as_color(const std::string& product) {
    return product == "0" || product == "1" ? fmt::format("vec4({})", product) : product;
}

/// In Godot's order: the ramps, the hue, and only then the material. The CPU's particles take
/// their initial colour after the hue.
std::string stepwise_color(const Emitter& emitter, const Tint& tint, const Ramp& initial,
                           const Ramp& over_life, const Amount& hue) {
    const auto factor = [](const Ramp& ramp, const std::string& variable) {
        return color_factor(fit_color(ramp.map(within_limits), kMostColorCorners), variable);
    };
    const std::string drawn = factor(initial, "pick");
    const std::string early =
        as_color(product_of({emitter.is_gpu ? drawn : "1", factor(over_life, "life")}));
    const std::string turned =
        hue.is_zero() ? fmt::format("c = {}; ", early) : hue_turned(early, hue.expression());
    const std::string light =
        tint.is_srgb ? "mix(p.rgb / 12.92, pow((p.rgb + 0.055) / 1.055, 2.4), step(0.04045, p.rgb))"
                     : "p.rgb";
    return fmt::format("pick = random; {}p = {}; [{} * {} + {}, {}]", turned,
                       product_of({"c", emitter.is_gpu ? "1" : drawn}), light,
                       text_of(glm::dvec3(tint.albedo)), text_of(tint.emission),
                       tint.uses_alpha ? product_of({"p.a", text_of(tint.albedo.a)}) : "1");
}

}  // namespace

std::string color_text(const Emitter& emitter, const Tint& tint) {
    const Properties& process = emitter.process;
    const auto shown = [&](const glm::dvec4& particle) {
        glm::dvec4 color = (tint.is_srgb ? decode_srgb(particle) : particle) * tint.albedo;
        color.a = tint.uses_alpha ? color.a : 1.0;
        return within_limits(color + glm::dvec4(tint.emission, 0.0));
    };
    if (!tint.uses_particle_color) {
        for (const std::string_view name :
             {"color", "color_ramp", "color_initial_ramp", "alpha_curve", "emission_curve"}) {
            process.note_if_set(
                name,
                "has no effect, as in Godot, without the material's vertex_color_use_as_albedo");
        }
        process.ignore({"hue_variation_*"});
        return text_of(glm::round(shown(glm::dvec4(1.0)) * 1e3) / 1e3, 4);
    }
    // Only the process material's plain colour is decoded from sRGB. Ramps are used as they stand.
    const glm::dvec4 saved = process.color("color", glm::dvec4(1.0));
    const glm::dvec4 base = emitter.is_gpu ? decode_srgb(saved) : saved;
    Ramp over_life = read_ramp(process, "color_ramp").map([&](const glm::dvec4& color) {
        return color * base;
    }) * read_ramp(process, "alpha_curve").map([](const glm::dvec4& alpha) {
        return glm::dvec4(1.0, 1.0, 1.0, alpha.x);
    });
    if (process.has("emission_curve")) {
        over_life =
            over_life * read_ramp(process, "emission_curve").map([](const glm::dvec4& glow) {
                return glm::dvec4(glm::dvec3(1.0 + glow.x), 1.0);
            });
    }
    const Ramp initial = read_ramp(process, "color_initial_ramp");
    Amount hue = emitter.amount("hue_variation") * glm::radians(360.0);
    if (!emitter.is_gpu && !process.has("hue_variation_curve")) {
        if (!std::exchange(hue, {}).is_zero()) {
            process.note("hue_variation_max", "has no effect, as in Godot, without a curve");
        }
    }

    const Polyline drawn = fit_color(initial.map([&](const glm::dvec4& color) {
        const glm::dvec4 linear = tint.is_srgb ? decode_srgb(color) : color;
        return within_limits({glm::dvec3(linear), tint.uses_alpha ? linear.a : 1.0});
    }),
                                     kMostExpressionCorners);
    // Otherwise the colour is a product, and the material can be folded into one factor.
    if (!hue.is_zero() || (drawn.size() > 1 && tint.emission != glm::dvec3(0.0))) {
        return expr_text(stepwise_color(emitter, tint, initial, over_life, hue));
    }
    const Ramp first =
        over_life.map([&](const glm::dvec4& color) { return shown(color * initial.at(0.0)); });
    const Ramp last =
        over_life.map([&](const glm::dvec4& color) { return shown(color * initial.at(1.0)); });
    if (drawn.size() == 1) {
        return curve_text(fit_color(first, kMostCurveCorners), 4);
    }
    const Polyline aging = fit_color(over_life.map(shown), kMostColorCorners);
    if (aging.size() == 1 && drawn.size() == 2 && drawn[0].t == 0.0 && drawn[1].t == 1.0) {
        return list_text({text_of(first.at(0.0), 4), text_of(last.at(0.0), 4)});
    }
    return expr_text("pick = random; " + as_color(product_of({color_factor(drawn, "pick"),
                                                              color_factor(aging, "life")})));
}

}  // namespace bulti::io::importer::godot
