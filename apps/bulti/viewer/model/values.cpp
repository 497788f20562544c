#include "viewer/model/values.h"

#include "core/image.h"
#include "io/schema/field_helpers.h"
#include "io/schema/value_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bulti::viewer {
namespace {

using io::format::Node;
using io::format::NodeType;

constexpr double kCurveStep = 1e-3;

double life_of(const Node& point) {
    return point.items[0].number;
}

/// The two points around a moment, and how far it lies from the first to the second.
struct Segment {
    std::size_t first = 0;
    std::size_t second = 0;
    double share = 0.0;
    std::size_t points_before = 0;
};

Segment segment_at(const Node& points, double life) {
    const std::vector<Node>& items = points.items;
    const auto before = static_cast<std::size_t>(
        std::ranges::count_if(items, [&](const Node& point) { return life_of(point) <= life; }));
    const std::size_t first = std::max<std::size_t>(before, 1) - 1;
    const std::size_t second = std::min(before, items.size() - 1);
    const double span = life_of(items[second]) - life_of(items[first]);
    return {first, second, span > 0.0 ? (life - life_of(items[first])) / span : 0.0, before};
}

const Node& end_of_range(const Node& colors, std::size_t end) {
    // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): callers pass parts of a document.
    return io::format::is_list_of(colors, 2) ? colors.items[end] : colors;
}

}  // namespace

Node node_of(float number) {
    const std::string digits = fmt::format("{}", number);
    double value = 0.0;
    std::from_chars(digits.c_str(), digits.c_str() + digits.size(), value);
    return io::format::number_node(value);
}

double rounded(double number, double step) {
    const double exponent = std::floor(std::log10(step) + 1e-9);
    const double scale = std::pow(10.0, std::abs(exponent));
    return exponent < 0.0 ? std::round(number * scale) / scale : std::round(number / scale) * scale;
}

std::optional<glm::vec4> color_of(const Node& value) {
    const io::format::Field field{.limits = io::format::kColor};
    io::format::Report report({});
    const glm::vec4 color = io::format::ValueReader(field, report).color(value);
    return report.count() == 0 ? std::optional(color) : std::nullopt;
}

Node color_like(const Node& model, const glm::vec4& color) {
    constexpr double kChannelStep = 1e-4;
    constexpr float kLargestByte = 255.0F;
    const bool is_hex = model.type == NodeType::Text;
    const int channels = color.a < 1.0F || model.items.size() == 4 ? 4 : 3;
    if (is_hex && std::max({color.r, color.g, color.b}) <= 1.0F) {
        std::string digits = "#";
        for (int channel = 0; channel < channels; ++channel) {
            const float encoded = channel < 3 ? srgb_from_linear(color[channel]) : color.a;
            digits += fmt::format("{:02x}", std::lround(encoded * kLargestByte));
        }
        return io::format::text_node(digits);
    }
    Node list = io::format::list_node({});
    for (int channel = 0; channel < channels; ++channel) {
        list.items.push_back(io::format::number_node(rounded(color[channel], kChannelStep)));
    }
    return list;
}

std::vector<double*> numbers_in(Node& value) {
    if (value.type == NodeType::Number) {
        return {&value.number};
    }
    std::vector<double*> numbers;
    for (Node& item : value.items) {
        const std::vector<double*> inner = numbers_in(item);
        numbers.insert(numbers.end(), inner.begin(), inner.end());
    }
    return numbers;
}

void push_other_end(Node& range, std::size_t moved_end) {
    const std::vector<double*> low = numbers_in(range.items[0]);
    const std::vector<double*> high = numbers_in(range.items[1]);
    for (std::size_t axis = 0; axis < std::min(low.size(), high.size()); ++axis) {
        if (*low[axis] > *high[axis]) {
            *low[axis] = moved_end == 0 ? *low[axis] : *high[axis];
            *high[axis] = *low[axis];
        }
    }
}

glm::vec4 color_at(const Node& points, double life, std::size_t end) {
    const Segment segment = segment_at(points, life);
    const auto color = [&](std::size_t place) {
        return color_of(end_of_range(points.items[place].items[1], end)).value_or(glm::vec4(1.0F));
    };
    return glm::mix(color(segment.first), color(segment.second), static_cast<float>(segment.share));
}

std::size_t split_curve(Node& points, double life, bool of_colors) {
    life = rounded(std::clamp(life, 0.0, 1.0), kCurveStep);
    const Segment segment = segment_at(points, life);
    Node& first = points.items[segment.first].items[1];
    Node& second = points.items[segment.second].items[1];
    Node value = io::format::is_list_of(second, 2) ? second : first;  // A range if either is one.
    if (!of_colors) {
        const std::vector<double*> from = numbers_in(first);
        const std::vector<double*> to = numbers_in(second);
        const std::vector<double*> numbers = numbers_in(value);
        for (std::size_t index = 0; index < numbers.size(); ++index) {
            const double between =
                std::lerp(*from[index % from.size()], *to[index % to.size()], segment.share);
            *numbers[index] =
                between == 0.0 ? 0.0 : rounded(between, std::abs(between) * kCurveStep);
        }
    } else if (io::format::is_list_of(value, 2)) {
        for (std::size_t end = 0; end < 2; ++end) {
            value.items[end] = color_like(value.items[end], color_at(points, life, end));
        }
    } else {
        value = color_like(value, color_at(points, life, 0));
    }
    points.items.insert(points.items.begin() + static_cast<std::ptrdiff_t>(segment.points_before),
                        io::format::list_node({io::format::number_node(life), value}));
    return segment.points_before;
}

void move_point(Node& points, std::size_t place, double life) {
    std::vector<Node>& items = points.items;
    const double earliest = place > 0 ? life_of(items[place - 1]) : 0.0;
    const double latest = place + 1 < items.size() ? life_of(items[place + 1]) : 1.0;
    items[place].items[0].number = std::max(earliest, std::min(rounded(life, kCurveStep), latest));
}

}  // namespace bulti::viewer
