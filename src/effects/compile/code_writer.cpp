#include "effects/compile/code_writer.h"

#include "core/hash.h"
#include "effects/expression/functions.h"

#include <fmt/format.h>

#include <algorithm>
#include <type_traits>

namespace bulti::effects {
namespace {

/// Two keys at one point of life become a ramp this short, which ends at that point.
constexpr float kShortestRamp = 1e-6F;
constexpr std::string_view kComponents = "xyzw";

template <typename Value>
constexpr ValueType kTypeOf = std::is_same_v<Value, float>       ? ValueType::Number
                              : std::is_same_v<Value, glm::vec3> ? ValueType::Vector
                                                                 : ValueType::Color;

std::string_view hlsl_type(ValueType type) {
    constexpr std::array<std::string_view, 4> kTypes{"float", "float3", "float4", "bool"};
    return kTypes.at(static_cast<std::size_t>(type));
}

std::string_view swizzle_for(ValueType type) {
    return type == ValueType::Number ? ".x" : type == ValueType::Vector ? ".xyz" : "";
}

/// The first of a block of streams that is the value's own, with room for any expression's draws.
std::uint32_t own_streams(std::string_view name) {
    constexpr std::uint32_t kBlock = 1024;
    static_assert(kBlock > kMaxExpressionLength / std::string_view("random").size());
    return static_cast<std::uint32_t>(stable_hash(name) | 1U) * kBlock;
}

/// The commonest values share rows, so that one hash serves four of them.
std::uint32_t range_stream(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, std::uint32_t>, 6> kShared{{
        {"lifetime", hlsl::kRandomLifetime},
        {"size", hlsl::kRandomSize},
        {"color", hlsl::kRandomColor},
        {"rotation", hlsl::kRandomRotation},
        {"speed_scale", hlsl::kRandomSpeedScale},
        {"speed", hlsl::kRandomSpeed},
    }};
    const auto shared =
        std::ranges::find(kShared, name, &std::pair<std::string_view, std::uint32_t>::first);
    return shared != kShared.end() ? shared->second : own_streams(name);
}

}  // namespace

CodeWriter::CodeWriter(const EffectDesc& effect) : property_count_(effect.properties.size()) {
    number("tick_rate", static_cast<float>(effect.tick_rate));
}

std::string CodeWriter::value(float number) {
    if (scalars_in_row_ == 4) {
        scalar_row_ = parameters_.size();
        scalars_in_row_ = 0;
        parameters_.emplace_back(0.0F);
    }
    const int component = scalars_in_row_++;
    parameters_[scalar_row_][component] = number;
    return fmt::format("parameters[{}].{}", scalar_row_, kComponents[component]);
}

std::string CodeWriter::value(const glm::vec3& vector) {
    return value(glm::vec4(vector, 0.0F)) + ".xyz";
}

std::string CodeWriter::value(const glm::vec4& vector) {
    return fmt::format("parameters[{}]", rows({&vector, 1}));
}

std::size_t CodeWriter::rows(std::span<const glm::vec4> rows) {
    parameters_.insert(parameters_.end(), rows.begin(), rows.end());
    return parameters_.size() - rows.size();
}

template <typename Value>
std::string CodeWriter::define(std::string_view name, const Varying<Value>& varying) {
    function(fmt::format("{} emitter_{}(Particle particle)", hlsl_type(kTypeOf<Value>), name),
             varying.expression ? expression_body(*varying.expression, own_streams(name))
                                : curve_body(varying, range_stream(name)));
    return fmt::format("emitter_{}(particle)", name);
}

// A vector draws for each axis. A colour draws once, so that it is a mix of its two ends.
template <typename Value>
std::string CodeWriter::pick(const Range<Value>& range, std::uint32_t stream) {
    std::string low = value(range.low);
    if (range.low == range.high) {
        return low;
    }
    const std::string width = value(range.high - range.low);
    return kTypeOf<Value> == ValueType::Vector
               ? fmt::format("{} + {} * random4(particle, {}U).xyz", low, width, stream)
               : fmt::format("{} + {} * random(particle, {}U)", low, width, stream);
}

// Each key takes over from those before it as life crosses its ramp. That needs no search and no
// indexed fetch, and keeps the corners that a lookup texture would round off.
template <typename Value>
std::string CodeWriter::curve_body(const Varying<Value>& curve, std::uint32_t stream) {
    std::string body = fmt::format("{} result = {};\n", hlsl_type(kTypeOf<Value>),
                                   pick(curve.keys[0].value, stream));
    for (std::size_t index = 1; index < curve.keys.size(); ++index) {
        const CurveKey<Value>& key = curve.keys[index];
        const float ramp = std::max(key.life - curve.keys[index - 1].life, kShortestRamp);
        const std::string target = pick(key.value, stream);
        const std::string start = value(key.life - ramp);
        const std::string slope = value(1.0F / ramp);
        body += fmt::format("result = lerp(result, {}, saturate((life_of(particle) - {}) * {}));\n",
                            target, start, slope);
    }
    return body + "return result;";
}

std::string CodeWriter::expression_body(const Expression& expression, std::uint32_t stream) {
    std::string body;
    for (std::size_t index = 0; index < expression.nodes.size(); ++index) {
        const ExpressionNode& node = expression.nodes[index];
        body += fmt::format("const {} node{} = {};\n", hlsl_type(node.type), index,
                            node_text(expression, node, stream));
    }
    const ValueType type = expression.nodes[expression.result].type;
    const std::string_view widen = type == ValueType::Number   ? ".xxxx"
                                   : type == ValueType::Vector ? ".xyzz"
                                                               : "";
    return body +
           fmt::format("return finite(node{}{}){};", expression.result, widen, swizzle_for(type));
}

std::string CodeWriter::node_text(const Expression& expression, const ExpressionNode& node,
                                  std::uint32_t stream) {
    using Kind = ExpressionNode::Kind;
    std::vector<std::string> inputs;
    inputs.reserve(node.inputs.size());
    for (const std::uint32_t input : node.inputs) {
        inputs.push_back(fmt::format("node{}", input));
    }
    switch (node.kind) {
        case Kind::Literal:
            return value(node.number);
        case Kind::Variable:
            return std::string(expression_variables()[node.index].hlsl);
        case Kind::Property:
            return fmt::format("properties[this_run.region * {} + {}]{}", property_count_,
                               node.index, swizzle_for(node.type));
        case Kind::Random:
            return fmt::format("random(particle, {}U)", stream + node.index);
        case Kind::SharedRandom:
            return fmt::format("random(particle, kRandomShared + {})", node.index);
        case Kind::Call:
            inputs.resize(3);
            return fmt::format(fmt::runtime(expression_functions()[node.index].hlsl), inputs[0],
                               inputs[1], inputs[2]);
        case Kind::Component:
            return fmt::format("{}.{}", inputs[0], kComponents[node.index]);
        case Kind::Convert:
            return expression.nodes[node.inputs[0]].type == ValueType::Vector
                       ? fmt::format("float4({}, 1)", inputs[0])
                       : fmt::format("({}){}", hlsl_type(node.type), inputs[0]);
        case Kind::Compose:
            break;
    }
    return fmt::format("{}({})", hlsl_type(node.type), fmt::join(inputs, ", "));
}

void CodeWriter::function(std::string_view signature, std::string_view body) {
    text_ += fmt::format("{} {{\n{}\n}}\n", signature, body);
}

void CodeWriter::number(std::string_view name, float number) {
    function(fmt::format("float emitter_{}()", name), fmt::format("return {};", value(number)));
}

void CodeWriter::flag(std::string_view name, bool value) {
    text_ += fmt::format("static const bool {} = {};\n", name, value);
}

void CodeWriter::count(std::string_view name, std::size_t value) {
    text_ += fmt::format("static const uint {} = {};\n", name, value);
}

EmitterCode CodeWriter::finish() && {
    return {.text = fmt::format(
                "cbuffer Emitter : CONSTANTS(B_EMITTER) {{\nfloat4 parameters[{}];\n}};\n{}",
                parameters_.size(), text_),
            .parameters = std::move(parameters_)};
}

template std::string CodeWriter::define(std::string_view, const Varying<float>&);
template std::string CodeWriter::define(std::string_view, const Varying<glm::vec3>&);
template std::string CodeWriter::define(std::string_view, const Varying<glm::vec4>&);

}  // namespace bulti::effects
