#include "effects/desc/expression/functions.h"

#include "effects/desc/expression/noise.h"

#include <glm/exponential.hpp>

#include <algorithm>
#include <cmath>

namespace bulti {
namespace {

using glm::vec3;
using glm::vec4;
using In = const Arguments&;
using Within = const ArgumentBounds&;

constexpr float kTiny = 1e-30F;

vec4 truth(bool value) {
    return vec4(value ? 1.0F : 0.0F);
}

vec4 widen(const vec3& vector) {
    return {vector, 0.0F};
}

vec4 unit_or_zero(In in) {
    const float length = glm::length(vec3(in[0]));
    return length > 1e-12F ? in[0] / length : vec4(0.0F);
}

vec4 from_hue(In in) {
    const vec3 wheel = glm::abs(glm::fract(in[0].x + vec3(0.0F, 2.0F, 1.0F) / 3.0F) * 6.0F - 3.0F);
    return widen(in[0].z * glm::mix(vec3(1.0F), glm::clamp(wheel - 1.0F, 0.0F, 1.0F), in[0].y));
}

// These two are as quotient() and power() in HLSL.
vec4 divided(In in) {
    const vec4 nearest = in[0] / in[1];
    const vec4 whole = glm::round(nearest);
    return glm::mix(nearest, whole, glm::equal(whole * in[1], in[0]));
}

vec4 raised(In in) {
    const glm::bvec4 is_whole = glm::equal(in[1], glm::floor(in[1]));
    const vec4 away_from_zero =
        glm::mix(in[0], vec4(kTiny), glm::lessThan(glm::abs(in[0]), vec4(kTiny)));
    return glm::pow(glm::mix(glm::max(in[0], kTiny), away_from_zero, is_whole), in[1]);
}

Interval zero_to_one(Within /*in*/) {
    return {0.0, 1.0};
}

Interval within_one(Within /*in*/) {
    return {-1.0, 1.0};
}

Interval sum(Within in) {
    return {in[0].low + in[1].low, in[0].high + in[1].high};
}

Interval negated(Within in) {
    return {-in[0].high, -in[0].low};
}

Interval difference(Within in) {
    return sum({in[0], negated({in[1]})});
}

Interval product(Within in) {
    const auto times = [](double left, double right) {
        return left == 0.0 || right == 0.0 ? 0.0 : left * right;
    };
    const auto [low, high] =
        std::minmax({times(in[0].low, in[1].low), times(in[0].low, in[1].high),
                     times(in[0].high, in[1].low), times(in[0].high, in[1].high)});
    return {low, high};
}

Interval quotient(Within in) {
    const bool may_be_zero = in[1].low <= 0.0 && in[1].high >= 0.0;
    return may_be_zero ? Interval{} : product({in[0], {1.0 / in[1].high, 1.0 / in[1].low}});
}

Interval least(Within in) {
    return {std::min(in[0].low, in[1].low), std::min(in[0].high, in[1].high)};
}

Interval greatest(Within in) {
    return {std::max(in[0].low, in[1].low), std::max(in[0].high, in[1].high)};
}

Interval either(const Interval& first, const Interval& second) {
    return {std::min(first.low, second.low), std::max(first.high, second.high)};
}

Interval mixed(Within in) {
    const bool between = in[2].low >= 0.0 && in[2].high <= 1.0;
    return between ? either(in[0], in[1])
                   : sum({in[0], product({difference({in[1], in[0]}), in[2]})});
}

Interval magnitude(Within in) {
    return greatest({greatest({in[0], negated(in)}), {0.0, 0.0}});
}

Interval rounded(Within in) {
    return {std::floor(in[0].low), std::ceil(in[0].high)};
}

Interval root(Within in) {
    return {std::sqrt(std::max(in[0].low, 0.0)), std::sqrt(std::max(in[0].high, 0.0))};
}

Interval power(Within in) {
    const double largest = magnitude(in).high;
    const double high = in[1].low >= 0.0 ? std::max(std::pow(largest, in[1].high), 1.0) : kInfinity;
    return {in[0].low < 0.0 ? -high : 0.0, high};
}

using enum Operation;

constexpr Signature kEach = Signature::Each;
constexpr Signature kCompare = Signature::Compare;
constexpr Signature kMeasure = Signature::VectorsToNumber;
constexpr Signature kVector = Signature::VectorsToVector;

// clang-format off
constexpr ExpressionFunction kFunctions[] = {
    {"+", 2, kEach, Add, [](In in) { return in[0] + in[1]; }, sum},
    {"-", 2, kEach, Subtract, [](In in) { return in[0] - in[1]; }, difference},
    {"-", 1, kEach, Negate, [](In in) { return -in[0]; }, negated},
    {"*", 2, kEach, Multiply, [](In in) { return in[0] * in[1]; }, product},
    {"/", 2, kEach, Divide, divided, quotient},
    {"%", 2, kEach, Modulo, [](In in) { return in[0] - in[1] * glm::floor(divided(in)); },
     [](Within in) { return either(in[1], {0.0, 0.0}); }},
    {"<", 2, kCompare, Less, [](In in) { return truth(in[0].x < in[1].x); }},
    {"<=", 2, kCompare, LessOrEqual, [](In in) { return truth(in[0].x <= in[1].x); }},
    {">", 2, kCompare, Greater, [](In in) { return truth(in[0].x > in[1].x); }},
    {">=", 2, kCompare, GreaterOrEqual, [](In in) { return truth(in[0].x >= in[1].x); }},
    {"==", 2, kCompare, Equal, [](In in) { return truth(in[0].x == in[1].x); }},
    {"!=", 2, kCompare, NotEqual, [](In in) { return truth(in[0].x != in[1].x); }},
    {"&&", 2, Signature::Logic, Multiply, [](In in) { return in[0] * in[1]; }},
    {"||", 2, Signature::Logic, Max, [](In in) { return glm::max(in[0], in[1]); }},
    {"!", 1, Signature::Logic, Not, [](In in) { return 1.0F - in[0]; }},
    {"?", 3, Signature::Choose, Choose, [](In in) { return in[0].x != 0.0F ? in[1] : in[2]; },
     [](Within in) { return either(in[1], in[2]); }},

    {"abs", 1, kEach, Abs, [](In in) { return glm::abs(in[0]); }, magnitude},
    {"sign", 1, kEach, Sign, [](In in) { return glm::sign(in[0]); }, within_one},
    {"floor", 1, kEach, Floor, [](In in) { return glm::floor(in[0]); }, rounded},
    {"ceil", 1, kEach, Ceil, [](In in) { return glm::ceil(in[0]); }, rounded},
    {"round", 1, kEach, Round, [](In in) { return glm::floor(in[0] + 0.5F); }, rounded},
    {"fract", 1, kEach, Fract, [](In in) { return glm::fract(in[0]); }, zero_to_one},
    {"min", 2, kEach, Min, [](In in) { return glm::min(in[0], in[1]); }, least},
    {"max", 2, kEach, Max, [](In in) { return glm::max(in[0], in[1]); }, greatest},
    {"clamp", 3, kEach, Clamp, [](In in) { return glm::clamp(in[0], in[1], in[2]); },
     [](Within in) { return least({greatest(in), in[2]}); }},
    {"saturate", 1, kEach, Saturate, [](In in) { return glm::clamp(in[0], 0.0F, 1.0F); }, zero_to_one},
    {"mix", 3, kEach, Mix, [](In in) { return glm::mix(in[0], in[1], in[2]); }, mixed},
    {"step", 2, kEach, Step, [](In in) { return glm::step(in[0], in[1]); }, zero_to_one},
    {"smoothstep", 3, kEach, Smoothstep,
     [](In in) { return glm::smoothstep(in[0], in[1], in[2]); }, zero_to_one},
    {"sqrt", 1, kEach, Sqrt, [](In in) { return glm::sqrt(glm::max(in[0], 0.0F)); }, root},
    {"pow", 2, kEach, Pow,
     raised, power},
    {"exp", 1, kEach, Exp, [](In in) { return glm::exp(in[0]); },
     [](Within in) { return Interval{std::exp(in[0].low), std::exp(in[0].high)}; }},
    {"log", 1, kEach, Log, [](In in) { return glm::log(glm::max(in[0], kTiny)); }},
    {"sin", 1, kEach, Sin, [](In in) { return glm::sin(in[0]); }, within_one},
    {"cos", 1, kEach, Cos, [](In in) { return glm::cos(in[0]); }, within_one},
    {"tan", 1, kEach, Tan, [](In in) { return glm::tan(in[0]); }},
    {"asin", 1, kEach, Asin, [](In in) { return glm::asin(glm::clamp(in[0], -1.0F, 1.0F)); }},
    {"acos", 1, kEach, Acos, [](In in) { return glm::acos(glm::clamp(in[0], -1.0F, 1.0F)); }},
    {"atan2", 2, kEach, Atan2, [](In in) { return glm::atan(in[0], in[1]); }},
    {"radians", 1, kEach, Radians, [](In in) { return glm::radians(in[0]); }},
    {"degrees", 1, kEach, Degrees, [](In in) { return glm::degrees(in[0]); }},

    {"length", 1, kMeasure, Length, [](In in) { return vec4(glm::length(vec3(in[0]))); }},
    {"distance", 2, kMeasure, Distance, [](In in) { return vec4(glm::length(vec3(in[0] - in[1]))); }},
    {"dot", 2, kMeasure, Dot, [](In in) { return vec4(glm::dot(vec3(in[0]), vec3(in[1]))); }},
    {"noise", 1, kMeasure, Noise, [](In in) { return vec4(gradient_noise(in[0])); }, within_one},
    {"cross", 2, kVector, Cross, [](In in) { return widen(glm::cross(vec3(in[0]), vec3(in[1]))); }},
    {"normalize", 1, kVector, Normalize, unit_or_zero, within_one},
    {"curl", 1, kVector, Noise, [](In in) { return widen(curl_noise(in[0])); }},
    {"hsv", 1, kVector, Hue, from_hue},
};

constexpr VariableInfo kVariables[] = {
    {"time", ValueType::Number, Moment::Frame, {0.0, kInfinity}},
    {"id", ValueType::Number, Moment::Spawn, {0.0, kInfinity}},
    {"position", ValueType::Vector, Moment::Birth},
    {"lifetime", ValueType::Number, Moment::Birth, {0.0, kInfinity}},
    {"age", ValueType::Number, Moment::Life, {0.0, kInfinity}},
    {"life", ValueType::Number, Moment::Life, {0.0, 1.0}},
    {"velocity", ValueType::Vector, Moment::Life},
    {"speed", ValueType::Number, Moment::Life, {0.0, kInfinity}},
};
// clang-format on

}  // namespace

std::span<const ExpressionFunction> expression_functions() {
    return kFunctions;
}

std::span<const VariableInfo> expression_variables() {
    return kVariables;
}

}  // namespace bulti
