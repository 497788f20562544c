#include "import/godot/ramps.h"

#include "core/image.h"

#include <glm/exponential.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

constexpr std::size_t kMaxRampPoints = 1024;

enum class Interpolation : std::uint8_t { Linear, Constant, Cubic };
enum class ColorSpace : std::uint8_t { Srgb, LinearSrgb, Oklab };

struct CurvePoint {
    glm::dvec2 place{0.0};
    double slope_in = 0.0;
    double slope_out = 0.0;
};

bool is_usable_number(double number) {
    return std::abs(number) <= kLargestNumber;
}

double curve_at(const std::vector<CurvePoint>& points, double t) {
    const auto after = std::ranges::upper_bound(
        points, t, {}, [](const CurvePoint& point) { return point.place.x; });
    if (after == points.begin() || after == points.end()) {
        return (after == points.end() ? points.back() : points.front()).place.y;
    }
    // A Hermite piece. Godot saves the slopes that its "linear" tangent mode works out.
    const CurvePoint& before = *(after - 1);
    const double width = after->place.x - before.place.x;
    const double gone = (t - before.place.x) / width;
    const double left = 1.0 - gone;
    return glm::mix(before.place.y, after->place.y, gone * gone * (3.0 - 2.0 * gone)) +
           width * gone * left * (left * before.slope_out - gone * after->slope_in);
}

Ramp curve_ramp(const Properties& curve) {
    curve.ignore({"point_count", "_limits", "min_*", "max_*", "bake_resolution"});
    constexpr std::size_t kStride = 5;  // The place, two slopes and two tangent modes.
    const std::vector<Value>& data = curve.value("_data").items;
    std::vector<CurvePoint> points;
    Ramp ramp;
    for (std::size_t first = 0; first < data.size(); first += kStride) {
        const std::vector<double>& place = data[first].numbers;
        if (first + kStride > data.size() || place.size() != 2 || points.size() == kMaxRampPoints ||
            !std::ranges::all_of(place, is_usable_number) ||
            !std::isfinite(data[first + 1].number + data[first + 2].number) ||
            (!points.empty() && place[0] < points.back().place.x)) {
            curve.note("_data", "is damaged or too long; the curve is left out");
            return {};
        }
        points.push_back({{place[0], place[1]},
                          std::clamp(data[first + 1].number, -kLargestNumber, kLargestNumber),
                          std::clamp(data[first + 2].number, -kLargestNumber, kLargestNumber)});
        ramp.knots.push_back(place[0]);
    }
    // Godot gives an empty curve two points at 1 when particles take it.
    if (!points.empty()) {
        ramp.at = [points](double t) { return glm::dvec4(curve_at(points, t)); };
    }
    return ramp;
}

glm::dvec4 encode_srgb(const glm::dvec4& color) {
    const glm::vec3 linear = color;
    return {srgb_from_linear(linear.r), srgb_from_linear(linear.g), srgb_from_linear(linear.b),
            color.a};
}

// Ottosson's Oklab is a linear map of the cube roots of these cone responses, and interpolating
// before or after a linear map is the same.
const glm::dmat3 kConesFromLinear{0.4122214708, 0.2119034982, 0.0883024619,
                                  0.5363325363, 0.6806995451, 0.2817188376,
                                  0.0514459929, 0.1073969566, 0.6299787005};

glm::dvec4 into_space(const glm::dvec4& color, ColorSpace space) {
    if (space != ColorSpace::Oklab) {
        return space == ColorSpace::Srgb ? color : decode_srgb(color);
    }
    const glm::dvec3 cones = kConesFromLinear * glm::dvec3(decode_srgb(color));
    return {std::cbrt(cones.x), std::cbrt(cones.y), std::cbrt(cones.z), color.a};
}

glm::dvec4 out_of_space(const glm::dvec4& color, ColorSpace space) {
    if (space != ColorSpace::Oklab) {
        return space == ColorSpace::Srgb ? color : encode_srgb(color);
    }
    return encode_srgb(
        {glm::inverse(kConesFromLinear) * glm::dvec3(color * color * color), color.a});
}

glm::dvec4 gradient_at(const Polyline& stops, Interpolation mode, double t) {
    const std::size_t after = std::ranges::upper_bound(stops, t, {}, &Corner::t) - stops.begin();
    if (after == 0 || after == stops.size() || mode == Interpolation::Constant) {
        return stops[std::max<std::size_t>(after, 1) - 1].value;
    }
    const glm::dvec4& from = stops[after - 1].value;
    const glm::dvec4& to = stops[after].value;
    const double gone = (t - stops[after - 1].t) / (stops[after].t - stops[after - 1].t);
    if (mode == Interpolation::Linear) {
        return glm::mix(from, to, gone);
    }
    // Catmull and Rom's spline, which takes no account of how the stops are spaced.
    const glm::dvec4 slope_out = 0.5 * (to - stops[std::max<std::size_t>(after, 2) - 2].value);
    const glm::dvec4 slope_in = 0.5 * (stops[std::min(after + 1, stops.size() - 1)].value - from);
    const double left = 1.0 - gone;
    return glm::mix(from, to, gone * gone * (3.0 - 2.0 * gone)) +
           gone * left * (left * slope_out - gone * slope_in);
}

}  // namespace

Ramp gradient_ramp(const Properties& gradient) {
    const auto mode = static_cast<Interpolation>(gradient.choice("interpolation_mode", 0, 2));
    const auto space = static_cast<ColorSpace>(gradient.choice("interpolation_color_space", 0, 2));
    const std::vector<double> offsets =
        gradient.has("offsets") ? gradient.value("offsets").numbers : std::vector<double>{0, 1};
    const std::vector<double> colors = gradient.has("colors")
                                           ? gradient.value("colors").numbers
                                           : std::vector<double>{0, 0, 0, 1, 1, 1, 1, 1};
    if (offsets.empty() || offsets.size() > kMaxRampPoints || colors.size() != 4 * offsets.size() ||
        !std::ranges::all_of(offsets, is_usable_number) ||
        !std::ranges::all_of(colors, is_usable_number)) {
        gradient.note("colors", "do not go with the offsets; the gradient is left out");
        return {};
    }
    Polyline stops;
    for (std::size_t index = 0; index < offsets.size(); ++index) {
        const glm::dvec4 color(colors[4 * index], colors[4 * index + 1], colors[4 * index + 2],
                               colors[4 * index + 3]);
        stops.insert(std::ranges::upper_bound(stops, offsets[index], {}, &Corner::t),
                     {offsets[index], into_space(color, space)});
    }
    return {[=](double t) { return out_of_space(gradient_at(stops, mode, t), space); }, offsets};
}

Ramp read_ramp(const Properties& owner, std::string_view name) {
    const Properties source = owner.child(
        name, {"Curve", "Gradient", "CurveTexture", "CurveXYZTexture", "GradientTexture1D"});
    source.ignore({"width"});
    if (source.type() == "Gradient") {
        return gradient_ramp(source);
    }
    if (source.type() == "GradientTexture1D") {
        const Properties gradient = source.child("gradient", {"Gradient"});
        const double brightest = source.flag("use_hdr") ? kLargestNumber : 1.0;
        return (gradient.exists() ? gradient_ramp(gradient) : Ramp{})
            .map(
                [brightest](const glm::dvec4& color) { return glm::clamp(color, 0.0, brightest); });
    }
    if (source.type() == "CurveXYZTexture") {
        Ramp whole;
        for (int axis = 0; axis < 3; ++axis) {
            const std::string key = std::string("curve_") + "xyz"[axis];
            whole = whole * curve_ramp(source.child(key, {"Curve"})).map([axis](glm::dvec4 value) {
                glm::dvec4 one_axis(1.0);
                one_axis[axis] = value.x;
                return one_axis;
            });
        }
        return whole;
    }
    if (source.type() == "CurveTexture") {
        const double rest = source.choice("texture_mode", 0, 1) == 1 ? 0.0 : 1.0;  // 1 is red only.
        return curve_ramp(source.child("curve", {"Curve"})).map([rest](const glm::dvec4& value) {
            return glm::dvec4(value.x, value.x * rest, value.x * rest, 1.0);
        });
    }
    return curve_ramp(source);
}

glm::dvec4 decode_srgb(const glm::dvec4& color) {
    const glm::vec3 encoded = color;
    return {linear_from_srgb(encoded.r), linear_from_srgb(encoded.g), linear_from_srgb(encoded.b),
            color.a};
}

}  // namespace bulti::io::importer::godot
