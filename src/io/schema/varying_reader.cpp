#include "io/schema/varying_reader.h"

#include "effects/plan/effect_plan.h"
#include "io/schema/field_helpers.h"
#include "io/text.h"

#include <fmt/format.h>

#include <array>

namespace bulti::io::format {
namespace {

constexpr std::string_view kCurveExample = "{ over_life = [[0, START], [1, END]] }";
constexpr std::string_view kExpressionExample = R"({ expr = "1 + sin(time) / 2" })";
constexpr std::string_view kBackwardRange = "has a range whose minimum is above its maximum";

/// Whether a vector or a colour is written as the two ends of a range.
bool has_two_ends(const Node& node) {
    return is_list_of(node, 2) && node.items[0].type != NodeType::Number;
}

}  // namespace

Range<float> VaryingReader::range(const Node& node, const Varies<float>& /*slot*/) const {
    if (node.type == NodeType::Number) {
        const auto value = static_cast<float>(values_.number(node));
        return {value, value};
    }
    if (!is_list_of(node, 2)) {
        values_.expected(node, "a number or a range",
                         node.type == NodeType::Text
                             ? "1.5, [1, 2] or " + std::string(kExpressionExample)
                             : "1.5 or [1, 2]");
        return {};
    }
    const std::size_t faults = context_.report.count();
    // A range may start from 0 where only 0 itself is ruled out, as for a lifetime.
    const Node& first = node.items[0];
    const bool from_zero =
        first.type == NodeType::Number && first.number == 0.0 && field_.limits.low == kTiny;
    const Range<float> ends{static_cast<float>(from_zero ? kTiny : values_.number(first)),
                            static_cast<float>(values_.number(node.items[1]))};
    if (context_.report.count() == faults && ends.low > ends.high) {
        values_.refuse(node, Code::BadValue, kBackwardRange,
                       fmt::format("write [{}, {}]", ends.high, ends.low));
    }
    return ends;
}

Range<glm::vec3> VaryingReader::range(const Node& node, const Varies<glm::vec3>& slot) const {
    if (!has_two_ends(node)) {
        const glm::vec3 value = slot.is_direction ? values_.direction(node) : values_.vector(node);
        return {value, value};
    }
    const std::size_t faults = context_.report.count();
    const Range<glm::vec3> ends{values_.vector(node.items[0]), values_.vector(node.items[1])};
    if (context_.report.count() != faults) {
        return ends;
    }
    if (glm::any(glm::greaterThan(ends.low, ends.high))) {
        const glm::vec3 low = glm::min(ends.low, ends.high);
        const glm::vec3 high = glm::max(ends.low, ends.high);
        values_.refuse(node, Code::BadValue, kBackwardRange,
                       fmt::format("write [[{}, {}, {}], [{}, {}, {}]]", low.x, low.y, low.z,
                                   high.x, high.y, high.z));
    } else if (ends.low == ends.high) {
        return range(node.items[0], slot);
    }
    return ends;
}

Range<glm::vec4> VaryingReader::range(const Node& node, const Varies<glm::vec4>& /*slot*/) const {
    if (has_two_ends(node)) {
        return {values_.color(node.items[0]), values_.color(node.items[1])};
    }
    const glm::vec4 value = values_.color(node);
    return {value, value};
}

template <typename Value>
Varying<Value> VaryingReader::curve(const Node& points, const Varies<Value>& slot) const {
    if (points.type != NodeType::Array || points.items.empty()) {
        values_.expected(points, "a curve with at least one point", kCurveExample);
        return {};
    }
    if (points.items.size() > kMaxCurveKeys) {
        values_.refuse(points, Code::OverLimit, fmt::format("has {} points", points.items.size()),
                       fmt::format("use at most {}", kMaxCurveKeys));
        return {};
    }
    std::vector<CurveKey<Value>> keys;
    for (const Node& point : points.items) {
        if (!is_list_of(point, 2)) {
            values_.expected(point, "made of [t, value] pairs", kCurveExample);
            continue;
        }
        const std::size_t faults = context_.report.count();
        const auto life =
            static_cast<float>(values_.bounded(point.items[0], kFraction, "have a point at t ="));
        if (context_.report.count() == faults && !keys.empty() && life < keys.back().life) {
            values_.refuse(point, Code::BadValue,
                           fmt::format("goes back from t = {} to {}", keys.back().life, life),
                           "put the points in order");
        }
        keys.push_back({life, range(point.items[1], slot)});
    }
    return Varying<Value>::over_life(std::move(keys));
}

const Node* VaryingReader::only_member(const Node& table, bool takes_curve) const {
    constexpr std::array<std::string_view, 2> kKeys{kCurveKey, kExpressionKey};
    bool all_known = true;
    for (const Node& member : table.items) {
        if (!same_but_for_case(member.key, kCurveKey) &&
            !same_but_for_case(member.key, kExpressionKey)) {
            all_known = false;
            context_.report.add(
                member.key_position, Code::UnknownKey,
                fmt::format("unknown key {} in '{}'", quote(member.key), field_.key),
                fmt::format("did you mean '{}'?",
                            takes_curve ? nearest(member.key, kKeys) : kExpressionKey));
        }
    }
    if (!all_known) {
        return nullptr;
    }
    if (!takes_curve && table.find(kCurveKey) != nullptr) {
        values_.refuse(
            table, Code::BadValue, "cannot be a curve over life",
            fmt::format("write a plain value, or an expression such as {}", kExpressionExample));
        return nullptr;
    }
    if (table.items.size() != 1) {
        values_.refuse(
            table, Code::BadValue,
            table.items.empty() ? "is an empty table" : "has both a curve and an expression",
            fmt::format("write it like {}", takes_curve ? kCurveExample : kExpressionExample));
        return nullptr;
    }
    return &table.items.front();
}

Expression VaryingReader::expression(const Node& text, ValueType type, Moment moment) const {
    if (text.type != NodeType::Text) {
        values_.expected(text, "an expression in quotes", kExpressionExample);
        return {};
    }
    Result<Expression> parsed = parse_expression(text.text, type, moment, context_.properties);
    if (parsed) {
        return std::move(*parsed);
    }
    for (const Diagnostic& fault : parsed.error()) {
        // The column counts bytes, but the first character that is not ASCII is itself a fault.
        const Position position =
            context_.report.full()
                ? text.position
                : position_in_text(context_.document, text, fault.location.column - 1);
        context_.report.add(
            position, fault.code, fmt::format("in '{}': {}", field_.key, fault.message),
            fault.hint.empty() ? "docs/expressions.md describes the language" : fault.hint);
    }
    return {};
}

template <typename Value>
Varying<Value> VaryingReader::varying(const Node& node, const Varies<Value>& slot) const {
    if (node.type != NodeType::Table) {
        const Range<Value> ends = range(node, slot);
        return {ends.low, ends.high};
    }
    const Node* member = only_member(node, slot.takes_curve);
    if (member == nullptr) {
        return {};
    }
    return same_but_for_case(member->key, kCurveKey)
               ? curve(*member, slot)
               : Varying<Value>::computed(expression(*member, kValueType<Value>, slot.moment));
}

template Varying<float> VaryingReader::varying(const Node&, const Varies<float>&) const;
template Varying<glm::vec3> VaryingReader::varying(const Node&, const Varies<glm::vec3>&) const;
template Varying<glm::vec4> VaryingReader::varying(const Node&, const Varies<glm::vec4>&) const;

Rate VaryingReader::rate(const Node& node) const {
    if (node.type == NodeType::Number) {
        return {.value = values_.number(node)};
    }
    if (node.type != NodeType::Table) {
        values_.expected(node, "a number or an expression",
                         R"x(100 or { expr = "100 + 50 * sin(time)" })x");
        return {};
    }
    const Node* member = only_member(node, false);
    if (member == nullptr) {
        return {};
    }
    return {.expression = std::make_shared<const Expression>(
                expression(*member, ValueType::Number, Moment::Frame))};
}

}  // namespace bulti::io::format
