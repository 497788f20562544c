// Values and bounds of expressions, on the CPU.
#include "effects/desc/expression/functions.h"

#include <algorithm>
#include <cmath>

namespace bulti {
namespace {

using Kind = ExpressionNode::Kind;

/// What the variables stand for, with no particle.
struct Variables {
    double time = 0.0;
    double others = 0.0;
};

glm::vec4 value_of(const Expression& expression, const ExpressionNode& node,
                   std::span<const glm::vec4> values, const Variables& variables,
                   std::span<const glm::vec4> properties) {
    const auto input = [&](std::size_t index) {
        return index < node.inputs.size() ? values[node.inputs[index]] : glm::vec4(0.0F);
    };
    switch (node.kind) {
        case Kind::Literal:
            return glm::vec4(node.number);
        case Kind::Variable:
            return glm::vec4(static_cast<float>(static_cast<Variable>(node.index) == Variable::Time
                                                    ? variables.time
                                                    : variables.others));
        case Kind::Property:
            return node.type == ValueType::Number ? glm::vec4(properties[node.index].x)
                                                  : properties[node.index];
        case Kind::Call:
            return expression_functions()[node.index].evaluate({input(0), input(1), input(2)});
        case Kind::Component:
            return glm::vec4(input(0)[static_cast<int>(node.index)]);
        case Kind::Convert:
            return expression.nodes[node.inputs[0]].type == ValueType::Vector
                       ? glm::vec4(glm::vec3(input(0)), 1.0F)
                       : input(0);
        case Kind::Compose:
            return {input(0).x, input(1).x, input(2).x, input(3).x};
        case Kind::Random:
        case Kind::SharedRandom:
            break;
    }
    return glm::vec4(0.0F);
}

Interval bounds_of_node(const ExpressionNode& node, std::span<const Interval> bounds,
                        std::span<const PropertyDesc> properties) {
    ArgumentBounds inputs;
    Interval hull{1.0, 1.0};  // Which a conversion may bring in as alpha.
    for (std::size_t index = 0; index < node.inputs.size(); ++index) {
        const Interval& input = bounds[node.inputs[index]];
        inputs[std::min(index, inputs.size() - 1)] = input;
        hull = {std::min(hull.low, input.low), std::max(hull.high, input.high)};
    }
    switch (node.kind) {
        case Kind::Literal:
            return {node.number, node.number};
        case Kind::Variable:
            return expression_variables()[node.index].bounds;
        case Kind::Property:
            return {properties[node.index].minimum, properties[node.index].maximum};
        case Kind::Random:
        case Kind::SharedRandom:
            return {0.0, 1.0};
        case Kind::Call: {
            const auto rule = expression_functions()[node.index].bounds;
            const Interval result = rule != nullptr ? rule(inputs) : Interval{};
            return result.low <= result.high ? result : Interval{};  // Infinities can make NaN.
        }
        case Kind::Component:
        case Kind::Convert:
        case Kind::Compose:
            break;
    }
    return hull;
}

}  // namespace

glm::vec4 evaluate(const Expression& expression, double time, std::span<const glm::vec4> properties,
                   double others) {
    thread_local std::vector<glm::vec4> values;  // Kept, so that a steady frame allocates nothing.
    values.clear();
    for (const ExpressionNode& node : expression.nodes) {
        values.push_back(value_of(expression, node, values, {time, others}, properties));
    }
    glm::vec4 result = values[expression.result];
    for (int component = 0; component < 4; ++component) {
        result[component] = std::isfinite(result[component]) ? result[component] : 0.0F;
    }
    return result;
}

Interval bounds_of(const Expression& expression, std::span<const PropertyDesc> properties) {
    std::vector<Interval> bounds;
    bounds.reserve(expression.nodes.size());
    for (const ExpressionNode& node : expression.nodes) {
        bounds.push_back(bounds_of_node(node, bounds, properties));
    }
    return bounds[expression.result];
}

bool varies_in_life(const Expression& expression) {
    return std::ranges::any_of(expression.nodes, [](const ExpressionNode& node) {
        const auto variable = static_cast<Variable>(node.index);
        return node.kind == ExpressionNode::Kind::Property ||
               (node.kind == ExpressionNode::Kind::Variable && variable != Variable::Id &&
                variable != Variable::Lifetime);
    });
}

}  // namespace bulti
