#include "import/common/value_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace bulti::io::importer {
namespace {

constexpr std::size_t kListWidth = 84;

}  // namespace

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

std::string joined(const std::vector<std::string>& parts, std::string_view between) {
    std::string text;
    for (const std::string& part : parts) {
        text += text.empty() ? "" : between;
        text += part;
    }
    return text;
}

std::string list_text(const std::vector<std::string>& items) {
    const std::string whole = joined(items, ", ");
    if (whole.size() <= kListWidth || items.size() == 1) {
        return "[" + whole + "]";
    }
    std::string text = "[";
    std::size_t width = 2 * kListWidth;
    for (const std::string& item : items) {
        if (width + item.size() > kListWidth + 8 || item.starts_with('{')) {
            text += "\n   ";
            width = 0;
        }
        text += " " + item + ",";
        width += item.size() + 2;
    }
    return text + "\n]";
}

std::string expr_text(const std::string& expression) {
    return fmt::format("{{ expr = \"{}\" }}", expression);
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
    return fmt::format("{{ over_life = {} }}", list_text(points));
}

Table& Table::set(std::string_view key, const std::string& value, std::string_view fallback) {
    if (value != fallback) {
        entries_.push_back(fmt::format("{} = {}", key, value));
    }
    return *this;
}

std::string Table::inline_text() const {
    return entries_.empty() ? "{}" : "{ " + joined(entries_, ", ") + " }";
}

std::string Table::lines() const {
    return joined(entries_, "\n") + "\n";
}

void set_rotation(Table& table, const glm::dmat3& basis) {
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
