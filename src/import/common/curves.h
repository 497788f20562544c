// Values that vary, and their reduction to the few straight pieces of a Bulti curve.
#pragma once

#include "core/math.h"

#include <functional>
#include <vector>

namespace bulti::io::importer {

struct Range {
    double low = 0.0;
    double high = 0.0;

    [[nodiscard]] bool is(double value) const { return low == value && high == value; }
    [[nodiscard]] Range operator*(double factor) const;
};

/// Up to four channels that vary from t = 0 to 1. The default is 1 throughout.
struct Ramp {
    std::function<glm::dvec4(double)> at = [](double) { return glm::dvec4(1.0); };
    std::vector<double> knots;  ///< Where it may bend or jump.

    /// Each value passed through `change`.
    [[nodiscard]] Ramp map(std::function<glm::dvec4(const glm::dvec4&)> change) const;
    /// One channel, in all four.
    [[nodiscard]] Ramp channel(int index) const;
    [[nodiscard]] Ramp operator*(const Ramp& other) const;
};

struct Corner {
    double t = 0.0;
    glm::dvec4 value{0.0};
};

/// Straight between its corners, and level beyond them. Two at one t make a step. Never empty.
using Polyline = std::vector<Corner>;

/// The fewest corners, up to `most`, that keep each channel within `tolerance` of its largest size.
[[nodiscard]] Polyline fit(const Ramp& ramp, std::size_t most, double tolerance = 0.015);

}  // namespace bulti::io::importer
