#include "twin/evaluator.h"

#include "effects/desc/expression/functions.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {
namespace {

glm::vec4 node_value(const Expression& expression, const ExpressionNode& node,
                     std::span<const glm::vec4> earlier, const Names& names) {
    using Kind = ExpressionNode::Kind;
    const auto input = [&](std::size_t index) {
        return index < node.inputs.size() ? earlier[node.inputs[index]] : glm::vec4(0);
    };
    switch (node.kind) {
        case Kind::Literal:
            return glm::vec4(node.number);
        case Kind::Variable:
            return names.variable(static_cast<Variable>(node.index));
        case Kind::Property: {
            const glm::vec4& value = names.properties[node.index].value;
            return node.type == ValueType::Number ? glm::vec4(value.x) : value;
        }
        case Kind::Random:
            return glm::dvec4(names.dice(names.first_stream + node.index));
        case Kind::SharedRandom:
            return glm::dvec4(names.dice(kSharedStream + node.index));
        case Kind::Call:
            return expression_functions()[node.index].evaluate({input(0), input(1), input(2)});
        case Kind::Component:
            return glm::vec4(input(0)[static_cast<int>(node.index)]);
        case Kind::Convert:
            return expression.nodes[node.inputs[0]].type == ValueType::Vector
                       ? glm::vec4(glm::vec3(input(0)), 1)
                       : input(0);
        case Kind::Compose:
            break;
    }
    return {input(0).x, input(1).x, input(2).x, input(3).x};
}

}  // namespace

glm::dvec4 work_out(const Expression& expression, const Names& names) {
    std::vector<glm::vec4> values;
    values.reserve(expression.nodes.size());
    for (const ExpressionNode& node : expression.nodes) {
        values.push_back(node_value(expression, node, values, names));
    }
    glm::dvec4 result = values[expression.result];
    for (int lane = 0; lane < 4; ++lane) {
        result[lane] = std::isfinite(result[lane]) ? result[lane] : 0;
    }
    return result;
}

glm::dvec3 call(std::string_view name, const glm::dvec3& argument) {
    const auto function =
        std::ranges::find(expression_functions(), name, &ExpressionFunction::name);
    return glm::vec3(function->evaluate({glm::vec4(argument, 0)}));
}

}  // namespace bulti::twin
