// Stands in for a GPU's rounding errors, to find how far they can move each result.
#pragma once

#include "core/math.h"

#include <random>

namespace bulti::twin {

/// Relative errors: that of the float operations of one step, and that of storing a half.
constexpr double kFloatError = 4e-7;
constexpr double kHalfError = 1e-3;

class Rounding {
public:
    /// With a `seed` of 0 there are no errors.
    explicit Rounding(std::uint32_t seed) : seed_(seed), engine_(seed) {}

    /// From half of `size` to all of it, with either sign.
    double error(double size) {
        if (seed_ == 0) {
            return 0;
        }
        const double draw = static_cast<double>(engine_()) / 4294967296.0;
        return size * (draw < 0.5 ? draw - 1 : draw);
    }

    glm::dvec3 errors(double size) { return {error(size), error(size), error(size)}; }

    glm::dvec3 blurred(const glm::dvec3& vector, double relative) {
        return vector + errors(relative * glm::length(vector));
    }

    /// A sign that is the same all through a run, for ties and for errors that must not cancel.
    [[nodiscard]] double lean() const { return seed_ == 0 ? 0 : seed_ % 2 == 0 ? 1 : -1; }

private:
    std::uint32_t seed_;
    std::mt19937 engine_;
};

}  // namespace bulti::twin
