#include "import/common/value_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::io::importer {

std::string text_of(double number) {
    constexpr double kNegligible = 5e-7;
    if (!(std::abs(number) >= kNegligible)) {
        return "0";
    }
    const int decimals =
        std::clamp(4 - static_cast<int>(std::floor(std::log10(std::abs(number)))), 3, 6);
    std::string text = fmt::format("{:.{}f}", std::clamp(number, -1e12, 1e12), decimals);
    text.erase(text.find_last_not_of('0') + 1);
    text.erase(text.find_last_not_of('.') + 1);
    return text;
}

std::string text_of(const glm::dvec3& vector) {
    return fmt::format("[{}, {}, {}]", text_of(vector.x), text_of(vector.y), text_of(vector.z));
}

std::string text_of(const Range& range) {
    const std::string low = text_of(range.low);
    const std::string high = text_of(range.high);
    return low == high ? low : fmt::format("[{}, {}]", low, high);
}

std::string text_of(const glm::dvec4& value, int channels) {
    if (channels == 4) {
        return fmt::format("[{}, {}, {}, {}]", text_of(value.r), text_of(value.g), text_of(value.b),
                           text_of(value.a));
    }
    return channels == 3 ? text_of(glm::dvec3(value)) : text_of(value.x);
}

std::string expr_text(const std::string& expression) {
    return TableText().set("expr", toml_string(expression)).inline_text();
}

std::string curve_text(const Polyline& line, int channels) {
    if (line.size() == 1) {
        return text_of(line.front().value, channels);
    }
    std::vector<std::string> points;
    for (const Corner& corner : line) {
        points.push_back(
            fmt::format("[{}, {}]", text_of(corner.t), text_of(corner.value, channels)));
    }
    return TableText().set("over_life", list_text(points)).inline_text();
}

void set_rotation(TableText& table, const glm::dmat3& basis) {
    const glm::dmat3 turn = rotation_of(basis);
    const double level = std::hypot(turn[0].x, turn[0].y);
    // With X pointing along Z, the first and last turns are about the same line.
    const bool locked = level < 1e-5;
    const glm::dvec3 angles(
        locked ? std::atan2(-turn[2].y, turn[1].y) : std::atan2(turn[1].z, turn[2].z),
        std::atan2(-turn[0].z, level), locked ? 0.0 : std::atan2(turn[0].y, turn[0].x));
    table.set("rotation", text_of(glm::round(glm::degrees(angles) * 1e3) / 1e3), "[0, 0, 0]");
}

}  // namespace bulti::io::importer
