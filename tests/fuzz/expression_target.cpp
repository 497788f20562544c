// Parses text as an expression of each type, then bounds it, and evaluates it or compiles it.
#include "core/assert.h"
#include "effects/compile/compiled_effect.h"
#include "fuzz/targets.h"

#include <array>
#include <cmath>

namespace bulti::fuzz {
namespace {

/// No generated code has a reason to hold this word.
constexpr std::string_view kTelltale = "heat";

template <typename Value>
void feed_typed(std::string_view text, ValueType type, Moment moment) {
    static const EffectDesc effect{
        .properties = {{std::string(kTelltale), ValueType::Number, glm::vec4(2), 0, 4},
                       {"wind", ValueType::Vector, glm::vec4(1, 0, -3, 0)},
                       {"tint", ValueType::Color, glm::vec4(1)}}};
    Result<Expression> expression = parse_expression(text, type, moment, effect.properties);
    if (!expression) {
        const Diagnostic& fault = expression.error().at(0);
        BULTI_ASSERT(fault.location.column >= 1 && fault.location.column <= text.size() + 1,
                     "the column is outside the text");
        return;
    }
    const Interval bounds = bounds_of(*expression, effect.properties);
    BULTI_ASSERT(bounds.low <= bounds.high, "the bounds are backwards or NaN");
    if (moment == Moment::Frame) {
        const std::array values{effect.properties[0].value, effect.properties[1].value,
                                effect.properties[2].value};
        const glm::vec4 value = evaluate(*expression, 1.5, values);
        BULTI_ASSERT(std::isfinite(value.x), "the value is not finite");
        return;
    }
    EmitterDesc large{.rate = Rate{effects::kLargeEmitter}};
    const Varying<Value> value = Varying<Value>::computed(std::move(*expression));
    if constexpr (std::is_same_v<Value, float>) {
        large.size = value;
    } else if constexpr (std::is_same_v<Value, glm::vec3>) {
        large.position = value;
    } else {
        large.color = value;
    }
    static effects::AssetBaker baker;
    const Result<effects::CompiledEffect> compiled =
        effects::compile_effect({.properties = effect.properties, .emitters = {large}}, baker);
    BULTI_ASSERT(!compiled || compiled->emitters[0].program.specialisation.find(kTelltale) ==
                                  std::string::npos,
                 "a user's name reached the shader");
}

void feed_expression(std::string_view text) {
    feed_typed<float>(text, ValueType::Number, Moment::Frame);
    feed_typed<glm::vec3>(text, ValueType::Vector, Moment::Frame);
    feed_typed<float>(text, ValueType::Number, Moment::Life);
    feed_typed<glm::vec3>(text, ValueType::Vector, Moment::Birth);
    feed_typed<glm::vec4>(text, ValueType::Color, Moment::Life);
}

/// Everything between `open` and the next `close`.
void collect(std::string_view text, std::string_view open, std::string_view close,
             std::vector<std::string>& found) {
    for (std::size_t start = text.find(open); start != std::string_view::npos;
         start = text.find(open)) {
        text.remove_prefix(start + open.size());
        const std::string_view inside = text.substr(0, text.find(close));
        found.emplace_back(inside);
        text.remove_prefix(std::min(inside.size() + close.size(), text.size()));
    }
}

std::vector<std::string> expression_seeds() {
    std::vector<std::string> seeds;
    for (const io::Path& file : project_files("gallery", ".toml")) {
        collect(contents_of(file), "expr = \"", "\"", seeds);
    }
    for (const io::Path& file : project_files("docs", ".md")) {
        collect(contents_of(file), "expr = \"", "\"", seeds);
        // Its code spans name every function and variable.
        if (file.stem() == "expressions") {
            collect(contents_of(file), " `", "`", seeds);
        }
    }
    return seeds;
}

}  // namespace

Target expression_target() {
    return {"expression", feed_expression, expression_seeds};
}

}  // namespace bulti::fuzz
