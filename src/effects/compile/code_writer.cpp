#include "effects/compile/code_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <type_traits>

namespace bulti::effects {
namespace {

/// Two keys at one point of life become a ramp this short, which ends at that point.
constexpr float kShortestRamp = 1e-6F;

}  // namespace

std::string CodeWriter::value(float number) {
    constexpr std::string_view kComponents = "xyzw";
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
    parameters_.push_back(vector);
    return fmt::format("parameters[{}]", parameters_.size() - 1);
}

template <typename Value>
std::string CodeWriter::value(const Range<Value>& range, std::string_view stream) {
    std::string low = value(range.low);
    if (range.low == range.high) {
        return low;
    }
    const std::string width = value(range.high - range.low);
    return fmt::format("({} + {} * random(particle, {}))", low, width, stream);
}

// Each key takes over from those before it as life crosses its ramp. That needs no search and no
// indexed fetch, and keeps the corners that a lookup texture would round off.
template <typename Value>
void CodeWriter::curve(std::string_view name, const Curve<Value>& curve, std::string_view stream) {
    constexpr std::string_view kType = std::is_same_v<Value, float> ? "float" : "float4";
    std::string body =
        fmt::format("    {} result = {};\n", kType, value(curve.keys[0].value, stream));
    for (std::size_t index = 1; index < curve.keys.size(); ++index) {
        const CurveKey<Value>& key = curve.keys[index];
        const float ramp = std::max(key.life - curve.keys[index - 1].life, kShortestRamp);
        const std::string target = value(key.value, stream);
        const std::string start = value(key.life - ramp);
        const std::string slope = value(1.0F / ramp);
        body += fmt::format("    result = lerp(result, {}, saturate((life - {}) * {}));\n", target,
                            start, slope);
    }
    text_ += fmt::format("{} {}(Particle particle, float life) {{\n{}    return result;\n}}\n",
                         kType, name, body);
}

void CodeWriter::function(std::string_view signature, std::string_view expression) {
    text_ += fmt::format("{} {{\n    return {};\n}}\n", signature, expression);
}

void CodeWriter::constant(std::string_view declaration, std::string_view expression) {
    text_ += fmt::format("static const {} = {};\n", declaration, expression);
}

EmitterCode CodeWriter::finish() && {
    return {.text = fmt::format(
                "cbuffer Emitter : register(b1) {{\n    float4 parameters[{}];\n}};\n{}",
                parameters_.size(), text_),
            .parameters = std::move(parameters_)};
}

template std::string CodeWriter::value(const Range<float>&, std::string_view);
template void CodeWriter::curve(std::string_view, const Curve<float>&, std::string_view);
template void CodeWriter::curve(std::string_view, const Curve<glm::vec4>&, std::string_view);

}  // namespace bulti::effects
