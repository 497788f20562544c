// The functions and operators of expressions. One row gives a function's type, its operation on the
// GPU, its value on the CPU and its bounds.
#pragma once

#include "effects/desc/expression/expression.h"
#include "effects/desc/expression/operations.h"

#include <array>

namespace bulti {

enum class Signature : std::uint8_t {
    Each,     ///< Component by component; numbers spread to the widest argument.
    Compare,  ///< Numbers to a truth.
    Logic,    ///< Truths to a truth.
    Choose,   ///< A truth, and then two alternatives as in Each.
    VectorsToNumber,
    VectorsToVector,
};

using Arguments = std::array<glm::vec4, 3>;
using ArgumentBounds = std::array<Interval, 3>;

struct ExpressionFunction {
    std::string_view name;
    std::size_t arity = 1;
    Signature signature = Signature::Each;
    Operation operation = Operation::Add;
    glm::vec4 (*evaluate)(const Arguments& in) = nullptr;
    Interval (*bounds)(const ArgumentBounds& in) = nullptr;  ///< Null if it is unbounded.
};

[[nodiscard]] std::span<const ExpressionFunction> expression_functions();

struct VariableInfo {
    std::string_view name;
    ValueType type = ValueType::Number;
    Moment known_from = Moment::Frame;
    Interval bounds;
};

/// In the order of Variable.
[[nodiscard]] std::span<const VariableInfo> expression_variables();

}  // namespace bulti
