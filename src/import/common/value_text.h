// Imported numbers and curves, rounded to what a person would write.
#pragma once

#include "import/common/curves.h"
#include "import/common/geometry.h"
#include "io/text.h"
#include "io/toml/toml_text.h"

namespace bulti::io::importer {

using format::list_text;
using format::TableText;

/// The most corners of a curve that is written as points, and as an expression.
constexpr std::size_t kMostCurveCorners = 32;
constexpr std::size_t kMostExpressionCorners = 12;

/// Five significant digits, and more where that would be coarser than a thousandth.
[[nodiscard]] std::string text_of(double number);
[[nodiscard]] std::string text_of(const glm::dvec3& vector);
[[nodiscard]] std::string text_of(const Range& range);
/// The first 1, 3 or 4 channels.
[[nodiscard]] std::string text_of(const glm::dvec4& value, int channels);

[[nodiscard]] std::string expr_text(const std::string& expression);

/// A constant, or a curve over life.
[[nodiscard]] std::string curve_text(const Polyline& line, int channels);

/// Sets `rotation` to what turns the axes into those of `basis`, whatever its scale.
void set_rotation(TableText& table, const glm::dmat3& basis);

}  // namespace bulti::io::importer
