// Writing short TOML. toml++ would sort the keys and print 17 digits.
#pragma once

#include "import/common/curves.h"
#include "import/common/geometry.h"
#include "io/text.h"

namespace bulti::io::importer {

/// The most corners of a curve that is written as points, and as an expression.
constexpr std::size_t kMostCurveCorners = 32;
constexpr std::size_t kMostExpressionCorners = 12;

/// Five significant digits, and more where that would be coarser than a thousandth.
[[nodiscard]] std::string text_of(double number);
[[nodiscard]] std::string text_of(const glm::dvec3& vector);
[[nodiscard]] std::string text_of(const Range& range);
/// The first 1, 3 or 4 channels.
[[nodiscard]] std::string text_of(const glm::dvec4& value, int channels);

[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view between);
[[nodiscard]] std::string list_text(const std::vector<std::string>& items);
[[nodiscard]] std::string expr_text(const std::string& expression);

/// A constant, or a curve over life.
[[nodiscard]] std::string curve_text(const Polyline& line, int channels);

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

}  // namespace bulti::io::importer
