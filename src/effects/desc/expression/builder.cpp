#include "effects/desc/expression/builder.h"

#include "core/spelling.h"
#include "effects/desc/expression/functions.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numbers>
#include <optional>

namespace bulti {
namespace {

using Kind = ExpressionNode::Kind;

constexpr float kSharedDraws = 100.0F;

std::uint32_t width_of(ValueType type) {
    return type == ValueType::Color ? 4 : type == ValueType::Vector ? 3 : 1;
}

std::vector<std::string_view> builtin_names() {
    std::vector<std::string_view> names{"pi", "random", "vec3", "vec4"};
    for (const VariableInfo& variable : expression_variables()) {
        names.push_back(variable.name);
    }
    for (const ExpressionFunction& function : expression_functions()) {
        names.push_back(function.name);
    }
    return names;
}

template <typename Items>
std::optional<std::uint32_t> index_named(const Items& items, std::string_view name) {
    const auto found =
        std::ranges::find_if(items, [&](const auto& item) { return item.name == name; });
    return found == items.end() ? std::nullopt
                                : std::optional(static_cast<std::uint32_t>(found - items.begin()));
}

}  // namespace

std::string_view to_string(ValueType type) {
    constexpr std::array<std::string_view, 4> kNames{"number", "vector", "colour", "comparison"};
    return kNames.at(static_cast<std::size_t>(type));
}

bool is_free_name(std::string_view name) {
    const Result<std::vector<Token>> tokens = tokenise(name);
    const std::vector<std::string_view> taken = builtin_names();
    return tokens && tokens->front().kind == Token::Kind::Name && tokens->front().text == name &&
           std::ranges::find(taken, name) == taken.end();
}

NodeIndex ExpressionBuilder::number(float value) {
    return add({.number = value});
}

Result<NodeIndex> ExpressionBuilder::name(const Token& token) {
    if (const auto defined = definitions_.find(token.text); defined != definitions_.end()) {
        return defined->second;
    }
    if (const std::optional<std::uint32_t> index = index_named(properties_, token.text)) {
        return add({.kind = Kind::Property, .type = properties_[*index].type, .index = *index});
    }
    if (const std::optional<std::uint32_t> index =
            index_named(expression_variables(), token.text)) {
        const VariableInfo& variable = expression_variables()[*index];
        BULTI_TRY(require(token, variable.known_from));
        return add({.kind = Kind::Variable, .type = variable.type, .index = *index});
    }
    return token.text == "pi" ? number(std::numbers::pi_v<float>) : call(token, {});
}

Result<NodeIndex> ExpressionBuilder::call(const Token& token, std::vector<NodeIndex> arguments) {
    if (token.text == "random") {
        return random(token, std::move(arguments));
    }
    if (token.text == "vec3" || token.text == "vec4") {
        BULTI_TRY_ASSIGN(const NodeIndex value,
                         arguments.size() == 1 ? arguments[0] : compose(token, arguments));
        return convert(token, value, token.text == "vec3" ? ValueType::Vector : ValueType::Color);
    }
    const std::span<const ExpressionFunction> functions = expression_functions();
    for (std::uint32_t index = 0; index < functions.size(); ++index) {
        if (functions[index].name == token.text && functions[index].arity == arguments.size()) {
            return apply(token, index, std::move(arguments));
        }
    }
    if (const std::optional<std::uint32_t> index = index_named(functions, token.text)) {
        return fail_at(token, Code::BadValue,
                       fmt::format("'{}' takes {} argument(s), not {}", token.text,
                                   functions[*index].arity, arguments.size()));
    }
    return unknown(token);
}

Result<NodeIndex> ExpressionBuilder::apply(const Token& token, std::uint32_t function,
                                           std::vector<NodeIndex> arguments) {
    const Signature signature = expression_functions()[function].signature;
    const std::size_t first = signature == Signature::Choose ? 1 : 0;
    ValueType taken = ValueType::Number;
    for (std::size_t index = first; index < arguments.size(); ++index) {
        taken = width_of(type_of(arguments[index])) > width_of(taken) ? type_of(arguments[index])
                                                                      : taken;
    }
    ValueType given = taken;
    if (signature == Signature::Compare || signature == Signature::Logic) {
        taken = signature == Signature::Compare ? ValueType::Number : ValueType::Truth;
        given = ValueType::Truth;
    } else if (signature == Signature::VectorsToNumber || signature == Signature::VectorsToVector) {
        taken = ValueType::Vector;
        given = signature == Signature::VectorsToNumber ? ValueType::Number : ValueType::Vector;
    }
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        BULTI_TRY_ASSIGN(arguments[index], convert(token, arguments[index],
                                                   index < first ? ValueType::Truth : taken));
    }
    return add(
        {.kind = Kind::Call, .type = given, .index = function, .inputs = std::move(arguments)});
}

Result<NodeIndex> ExpressionBuilder::random(const Token& token, std::vector<NodeIndex> arguments) {
    BULTI_TRY(require(token, Moment::Spawn));
    if (arguments.empty() || arguments.size() == 2) {
        arguments.push_back(add({.kind = Kind::Random, .index = draws_++}));
        return arguments.size() == 1
                   ? arguments[0]
                   : call({.text = "mix", .column = token.column}, std::move(arguments));
    }
    const ExpressionNode& which = nodes_[arguments[0]];
    if (arguments.size() > 2 || which.kind != Kind::Literal || which.number >= kSharedDraws ||
        which.number != glm::floor(which.number)) {
        return fail_at(token, Code::BadValue, "these are not arguments that 'random' takes",
                       "write random, random(low, high), or random(n) with a whole n from 0 to 99");
    }
    return add({.kind = Kind::SharedRandom, .index = static_cast<std::uint32_t>(which.number)});
}

Result<NodeIndex> ExpressionBuilder::select(const Token& letters, NodeIndex value) {
    constexpr std::string_view kLetters = "xyzwrgba";
    std::vector<NodeIndex> parts;
    for (const char letter : letters.text) {
        const std::size_t index = kLetters.find(letter);
        const std::uint32_t width = width_of(type_of(value));
        if (index == std::string_view::npos || width == 1 || index % 4 >= width) {
            return fail_at(
                letters, Code::BadValue,
                fmt::format("a {} has no component '{}'", to_string(type_of(value)), letter));
        }
        parts.push_back(component(value, static_cast<std::uint32_t>(index % 4)));
    }
    return parts.size() == 1 ? parts[0] : compose(letters, parts);
}

Result<NodeIndex> ExpressionBuilder::compose(const Token& token, std::span<const NodeIndex> parts) {
    std::vector<NodeIndex> numbers;
    for (const NodeIndex part : parts) {
        const std::uint32_t width = width_of(type_of(part));
        for (std::uint32_t index = 0; index < width; ++index) {
            BULTI_TRY_ASSIGN(numbers.emplace_back(), width == 1
                                                         ? convert(token, part, ValueType::Number)
                                                         : component(part, index));
        }
    }
    if (numbers.size() != 3 && numbers.size() != 4) {
        return fail_at(
            token, Code::BadValue,
            fmt::format("this has {} components; a vector has 3 and a colour 4", numbers.size()),
            "write the others out, as in [position.x, 0, position.z]");
    }
    const ValueType type = numbers.size() == 3 ? ValueType::Vector : ValueType::Color;
    return add({.kind = Kind::Compose, .type = type, .inputs = std::move(numbers)});
}

Result<void> ExpressionBuilder::define(const Token& token, NodeIndex value) {
    if (!is_free_name(token.text) || index_named(properties_, token.text) ||
        !definitions_.emplace(token.text, value).second) {
        return fail_at(token, Code::BadValue, fmt::format("'{}' already has a meaning", token.text),
                       "choose another name");
    }
    return {};
}

Result<Expression> ExpressionBuilder::finish(const Token& token, NodeIndex result,
                                             ValueType type) && {
    if (type == ValueType::Color && type_of(result) == ValueType::Number) {
        BULTI_TRY_ASSIGN(result, convert(token, result, ValueType::Vector));  // An opaque grey.
    }
    BULTI_TRY_ASSIGN(result, convert(token, result, type));
    return Expression{.nodes = std::move(nodes_), .result = result};
}

NodeIndex ExpressionBuilder::add(ExpressionNode node) {
    nodes_.push_back(std::move(node));
    return static_cast<NodeIndex>(nodes_.size() - 1);
}

NodeIndex ExpressionBuilder::component(NodeIndex value, std::uint32_t index) {
    return add({.kind = Kind::Component, .index = index, .inputs = {value}});
}

Result<NodeIndex> ExpressionBuilder::convert(const Token& token, NodeIndex value, ValueType type) {
    const ValueType from = type_of(value);
    if (from == type) {
        return value;
    }
    if (from == ValueType::Truth || width_of(type) == 1) {
        return fail_at(
            token, Code::BadValue,
            fmt::format("a {} is needed here, but this is a {}", to_string(type), to_string(from)),
            from == ValueType::Truth   ? "choose with it, as in age < 1 ? 2 : 3"
            : type == ValueType::Truth ? "compare it with something, as in age < 1"
                                       : "take one component, as in position.y, or its length()");
    }
    return add({.kind = Kind::Convert, .type = type, .inputs = {value}});
}

Result<void> ExpressionBuilder::require(const Token& token, Moment known_from) const {
    if (known_from <= moment_) {
        return {};
    }
    constexpr std::array<std::string_view, 3> kKnown{"time", "time, id, random",
                                                     "time, id, random, position, lifetime"};
    return fail_at(token, Code::BadValue,
                   fmt::format("'{}' is not known when this value is worked out", token.text),
                   fmt::format("here an expression can use {} and properties",
                               kKnown.at(static_cast<std::size_t>(moment_))));
}

Failure ExpressionBuilder::unknown(const Token& token) const {
    std::vector<std::string_view> names = builtin_names();
    for (const PropertyDesc& property : properties_) {
        names.emplace_back(property.name);
    }
    for (const auto& [defined, value] : definitions_) {
        names.push_back(defined);
    }
    const std::string_view closest = nearest(token.text, names);
    if (closest == token.text) {
        return fail_at(token, Code::BadValue, fmt::format("'{}' is not a function", token.text),
                       "leave out the parentheses");
    }
    return fail_at(
        token, Code::BadValue, fmt::format("unknown name '{}'", token.text),
        fmt::format("the nearest known name is '{}'; declare your own under [properties]",
                    closest));
}

}  // namespace bulti
