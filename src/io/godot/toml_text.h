// Writing short TOML and expressions. toml++ would sort the keys and print 17 digits.
#pragma once

#include "io/godot/ramps.h"

namespace bulti::io::godot {

/// The most corners of a curve that is written as points, and as an expression.
constexpr std::size_t kMostCurveCorners = 32;
constexpr std::size_t kMostExpressionCorners = 12;

/// Five significant digits, and more where that would be coarser than a thousandth.
[[nodiscard]] std::string text_of(double number);
[[nodiscard]] std::string text_of(const glm::dvec3& vector);
[[nodiscard]] std::string text_of(const Range& range);
/// The first 1, 3 or 4 channels.
[[nodiscard]] std::string text_of(const glm::dvec4& value, int channels);

[[nodiscard]] std::string string_text(std::string_view text);
[[nodiscard]] std::string list_text(const std::vector<std::string>& items);
[[nodiscard]] std::string expr_text(const std::string& expression);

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

/// A constant, or a curve over life.
[[nodiscard]] std::string curve_text(const Polyline& line, int channels);

/// How Godot gives most numbers: each particle's draw from a range, times a curve over its life.
struct Amount {
    Range range;
    Ramp curve;  ///< Its first channel.

    [[nodiscard]] bool is_zero() const { return range.is(0.0); }
    [[nodiscard]] bool is_steady() const;
    [[nodiscard]] Amount operator*(double factor) const { return {range * factor, curve}; }
    /// In the simplest form that holds it.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string expression(std::optional<int> draw = {}) const;
};

/// Keys in the order in which they were set. A key that is set to its default is left out.
class Table {
public:
    Table& set(std::string_view key, const std::string& value, std::string_view fallback = {});

    [[nodiscard]] std::string inline_text() const;
    [[nodiscard]] std::string lines() const;

private:
    std::vector<std::string> entries_;
};

/// Sets `rotation` to what turns the axes into those of `basis`, whatever its scale.
void set_rotation(Table& table, const glm::dmat3& basis);

/// The nearest rotation, with any mirror put on the Z axis.
[[nodiscard]] glm::dmat3 rotation_of(const glm::dmat3& basis);
[[nodiscard]] glm::dvec3 scale_of(const glm::dmat3& basis);
[[nodiscard]] glm::dvec3 unit_or(const glm::dvec3& vector, const glm::dvec3& fallback);
[[nodiscard]] bool nearly_equal(double one, double other);

}  // namespace bulti::io::godot
