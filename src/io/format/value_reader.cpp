#include "io/format/value_reader.h"

#include "effects/effect_plan.h"
#include "io/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bulti::io::format {
namespace {

constexpr Limits kUnitInterval{0, 1};
constexpr std::string_view kCurveKey = "over_life";
constexpr std::string_view kExpressionKey = "expr";
constexpr std::string_view kCurveExample = "{ over_life = [[0, START], [1, END]] }";
constexpr std::string_view kColorExample = R"([1, 0.5, 0] or "#ffbc00")";

bool is_list_of(const Node& node, std::size_t size) {
    return node.type == NodeType::Array && node.items.size() == size;
}

}  // namespace

void ValueReader::refuse(const Node& node, Code code, std::string_view problem,
                         std::string hint) const {
    report_.add(node.position, code, fmt::format("'{}' {}", field_.key, problem), std::move(hint));
}

void ValueReader::expected(const Node& node, std::string_view wanted,
                           std::string_view example) const {
    std::string hint = fmt::format("write it like {}", example);
    if (node.find(kExpressionKey) != nullptr) {
        refuse(node, Code::Unsupported, "is an expression ('expr'), which this version cannot run",
               std::move(hint));
        return;
    }
    const bool is_curve = node.find(kCurveKey) != nullptr;
    refuse(node, Code::BadValue,
           fmt::format("must be {}, not {}", wanted, is_curve ? "a curve" : summary(node)),
           std::move(hint));
}

bool ValueReader::boolean(const Node& node) const {
    if (node.type != NodeType::Boolean) {
        expected(node, "true or false", "true, with no quotes");
    }
    return node.boolean;
}

double ValueReader::bounded(const Node& node, const Limits& limits, std::string_view what) const {
    if (node.type != NodeType::Number) {
        expected(node, "a number", "1, with no quotes or brackets");
        return limits.low;
    }
    if (node.number >= limits.low && node.number <= limits.high) {
        return node.number;
    }
    const bool finite = std::isfinite(node.number);
    refuse(node, finite && node.number > limits.high ? Code::OverLimit : Code::BadValue,
           fmt::format("cannot {} {}", what.empty() ? "be" : what, node.number),
           fmt::format("allowed: {}", to_string(limits)));
    return limits.low;
}

double ValueReader::number(const Node& node) const {
    return bounded(node, field_.limits);
}

std::uint32_t ValueReader::whole_number(const Node& node) const {
    const double value = number(node);
    if (value != std::floor(value)) {
        expected(node, "a whole number", fmt::format("{}", std::ceil(value)));
    }
    return static_cast<std::uint32_t>(value);
}

std::string ValueReader::text(const Node& node) const {
    if (node.type != NodeType::Text) {
        expected(node, "text", "\"this\", in quotes");
    } else if (node.text.empty()) {
        refuse(node, Code::BadValue, "is empty", "fill it in, or leave the key out");
    } else if (node.text.find('\0') != std::string::npos) {
        refuse(node, Code::BadValue, "has a zero character in it", "take it out");
    }
    return node.text;
}

std::uint8_t ValueReader::choice(const Node& node, std::span<const std::string_view> names) const {
    const auto found = std::ranges::find(names, node.text);
    if (found != names.end()) {
        return static_cast<std::uint8_t>(found - names.begin());
    }
    expected(node, list_choices(names), fmt::format("\"{}\"", nearest(node.text, names)));
    return 0;
}

glm::uvec2 ValueReader::picture_size(const Node& node) const {
    if (!is_list_of(node, 2)) {
        expected(node, "a width and a height", "[1280, 720]");
        return {1, 1};
    }
    return {whole_number(node.items[0]), whole_number(node.items[1])};
}

glm::vec3 ValueReader::vector(const Node& node) const {
    if (!is_list_of(node, 3)) {
        expected(node, "three numbers", "[x, y, z]");
        return glm::vec3(1.0F);
    }
    return {number(node.items[0]), number(node.items[1]), number(node.items[2])};
}

glm::vec3 ValueReader::direction(const Node& node) const {
    constexpr float kShortest = 1e-9F;  // Its square is still far from underflow.
    const glm::vec3 value = vector(node);
    if (glm::length(value) < kShortest) {
        refuse(node, Code::BadValue, "is zero, so it points nowhere", "write it like [0, 1, 0]");
    }
    return value;
}

glm::vec4 ValueReader::hex_color(const Node& node) const {
    constexpr std::size_t kRgbLength = std::string_view("#rrggbb").size();
    const std::string& text = node.text;
    const char* const end = text.data() + text.size();
    std::uint32_t bits = 0;
    if ((text.size() != kRgbLength && text.size() != kRgbLength + 2) || text[0] != '#' ||
        std::from_chars(text.data() + 1, end, bits, 16).ptr != end) {
        expected(node, R"("#rrggbb" or "#rrggbbaa")", kColorExample);
        return glm::vec4(1.0F);
    }
    if (text.size() == kRgbLength) {
        bits = bits << 8U | 0xFFU;
    }
    const glm::vec4 encoded =
        glm::vec4(glm::uvec4(bits >> 24U, bits >> 16U, bits >> 8U, bits) & 0xFFU) / 255.0F;
    return {linear_from_srgb(encoded.r), linear_from_srgb(encoded.g), linear_from_srgb(encoded.b),
            encoded.a};
}

glm::vec4 ValueReader::color(const Node& node) const {
    if (node.type == NodeType::Text) {
        return hex_color(node);
    }
    if (!is_list_of(node, 3) && !is_list_of(node, 4)) {
        expected(node, "a colour", kColorExample);
        return glm::vec4(1.0F);
    }
    const std::vector<Node>& items = node.items;
    return {number(items[0]), number(items[1]), number(items[2]),
            items.size() == 4 ? bounded(items[3], kUnitInterval, "have an alpha of") : 1.0};
}

glm::vec3 ValueReader::opaque_color(const Node& node) const {
    const std::size_t faults = report_.count();
    const glm::vec4 value = color(node);
    if (report_.count() == faults && value.a != 1.0F) {
        refuse(node, Code::BadValue, "has an alpha, which does nothing here",
               "leave it out, and darken the colour instead");
    }
    return value;
}

Range<float> ValueReader::range(const Node& node) const {
    if (node.type == NodeType::Number) {
        const auto value = static_cast<float>(number(node));
        return {value, value};
    }
    if (!is_list_of(node, 2)) {
        expected(node, "a number or a range", "1.5 or [1, 2]");
        return {};
    }
    const std::size_t faults = report_.count();
    const Range<float> ends{static_cast<float>(number(node.items[0])),
                            static_cast<float>(number(node.items[1]))};
    if (report_.count() == faults && ends.low > ends.high) {
        refuse(node, Code::BadValue, "has a range whose minimum is above its maximum",
               fmt::format("write [{}, {}]", ends.high, ends.low));
    }
    return ends;
}

Range<glm::vec4> ValueReader::color_range(const Node& node) const {
    if (is_list_of(node, 2) && node.items[0].type != NodeType::Number) {
        return {color(node.items[0]), color(node.items[1])};
    }
    const glm::vec4 value = color(node);
    return {value, value};
}

std::span<const Node> ValueReader::curve_points(const Node& table) const {
    if (table.items.empty() || table.find(kExpressionKey) != nullptr) {
        expected(table, "a curve", kCurveExample);
        return {};
    }
    for (const Node& member : table.items) {
        if (member.key != kCurveKey) {
            report_.add(member.key_position, Code::UnknownKey,
                        fmt::format("unknown key {} in '{}'", quote(member.key), field_.key),
                        fmt::format("did you mean '{}'?", kCurveKey));
        }
    }
    const Node* points = table.find(kCurveKey);
    if (points == nullptr) {
        return {};
    }
    if (points->type != NodeType::Array || points->items.empty()) {
        expected(*points, "a curve with at least one point", kCurveExample);
        return {};
    }
    if (points->items.size() > kMaxCurveKeys) {
        refuse(*points, Code::OverLimit, fmt::format("has {} points", points->items.size()),
               fmt::format("use at most {}", kMaxCurveKeys));
        return {};
    }
    return points->items;
}

template <typename Value>
Varying<Value> ValueReader::curve_of(const Node& node,
                                     Range<Value> (ValueReader::*read)(const Node&) const) const {
    Varying<Value> result = Varying<Value>::over_life({});
    if (node.type != NodeType::Table) {
        result.keys.push_back({0.0F, (this->*read)(node)});
        return result;
    }
    for (const Node& point : curve_points(node)) {
        if (!is_list_of(point, 2)) {
            expected(point, "made of [t, value] pairs", kCurveExample);
            continue;
        }
        const std::size_t faults = report_.count();
        const auto life =
            static_cast<float>(bounded(point.items[0], kUnitInterval, "have a point at t ="));
        if (report_.count() == faults && !result.keys.empty() && life < result.keys.back().life) {
            refuse(point, Code::BadValue,
                   fmt::format("goes back from t = {} to {}", result.keys.back().life, life),
                   "put the points in order");
        }
        result.keys.push_back({life, (this->*read)(point.items[1])});
    }
    return result;
}

Varying<float> ValueReader::curve(const Node& node) const {
    return curve_of(node, &ValueReader::range);
}

Varying<glm::vec4> ValueReader::color_curve(const Node& node) const {
    return curve_of(node, &ValueReader::color_range);
}

}  // namespace bulti::io::format
