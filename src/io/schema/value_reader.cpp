#include "io/schema/value_reader.h"

#include "io/text.h"
#include "io/toml/syntax_hints.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bulti::io::format {
namespace {

constexpr std::string_view kColorExample = R"([1, 0.5, 0] or "#ffbc00")";

/// Whether a list is spaced like [1, 0,5, 0]: a comma with only digits beside it, among commas that
/// are followed by a space.
bool may_have_decimal_comma(const Node& list) {
    constexpr double kLargest = 1000.0;  // A larger number may be written in fewer characters.
    bool has_tight = false;
    bool has_spaced = false;
    for (std::size_t index = 1; list.type == NodeType::Array && index < list.items.size();
         ++index) {
        const Node& left = list.items[index - 1];
        const Node& right = list.items[index];
        const std::size_t width = fmt::format("{},", left.number).size();
        const bool is_tight = right.position.column == left.position.column + width &&
                              right.position.line == left.position.line;
        const bool are_numbers = left.type == NodeType::Number && right.type == NodeType::Number &&
                                 std::abs(left.number) < kLargest;
        if (!are_numbers || left.number != std::floor(left.number) ||
            right.number != std::floor(right.number)) {
            return false;
        }
        has_tight = has_tight || is_tight;
        has_spaced = has_spaced || !is_tight;
    }
    return has_tight && has_spaced;
}

}  // namespace

bool is_list_of(const Node& node, std::size_t size) {
    return node.type == NodeType::Array && node.items.size() == size;
}

void ValueReader::refuse(const Node& node, Code code, std::string_view problem,
                         std::string hint) const {
    report_.add(node.position, code, fmt::format("'{}' {}", field_.key, problem), std::move(hint));
}

void ValueReader::expected(const Node& node, std::string_view wanted,
                           std::string_view example) const {
    const std::string found = node.find(kExpressionKey) != nullptr ? "an expression"
                              : node.find(kCurveKey) != nullptr    ? "a curve"
                                                                   : summary(node);
    refuse(node, Code::BadValue, fmt::format("must be {}, not {}", wanted, found),
           may_have_decimal_comma(node) ? std::string(kDecimalCommaHint)
                                        : fmt::format("write it like {}", example));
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
    const auto found = std::ranges::find_if(
        names, [&node](std::string_view name) { return same_but_for_case(name, node.text); });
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
    // Only here would the extra number pass unseen, as an alpha.
    if (items.size() == 4 && may_have_decimal_comma(node)) {
        refuse(node, Code::BadValue, "could be three numbers or four",
               std::string(kDecimalCommaHint) + "; if not, put a space after every comma");
        return glm::vec4(1.0F);
    }
    return {number(items[0]), number(items[1]), number(items[2]),
            items.size() == 4 ? bounded(items[3], kFraction, "have an alpha of") : 1.0};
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

}  // namespace bulti::io::format
