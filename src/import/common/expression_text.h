// Writing short expressions.
#pragma once

#include "import/common/value_text.h"

#include <array>
#include <optional>

namespace bulti::io::importer {

/// In parentheses, if it is a sum.
[[nodiscard]] std::string grouped(const std::string& expression);
/// Parts of expressions. Sums and products leave out what is "0" and "1".
[[nodiscard]] std::string sum_of(const std::vector<std::string>& terms);
[[nodiscard]] std::string product_of(const std::vector<std::string>& factors);
/// `draw` numbers a random that the emitter's expressions share.
[[nodiscard]] std::string random_in(const Range& range, std::optional<int> draw = {});
/// The vector `matrix * parts`.
[[nodiscard]] std::string mapped(const glm::dmat3& matrix, const std::array<std::string, 3>& parts);
[[nodiscard]] std::string along(const Polyline& line, const std::string& variable, int channels);
/// Its change for each second of a particle's life. Steps are left out.
[[nodiscard]] std::string slope_along(const Polyline& line, int channels);

/// How Godot gives most numbers: each particle's draw from a range, times a curve over its life.
struct Amount {
    Range range;
    Ramp curve;  ///< Its first channel.

    [[nodiscard]] bool is_zero() const { return range.is(0.0); }
    [[nodiscard]] bool is_steady() const;
    [[nodiscard]] Amount operator*(double factor) const { return {range * factor, curve}; }
    /// In the simplest form that holds it.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string expression() const;
};

}  // namespace bulti::io::importer
